-- Needs VIEW DEFINITION in the database. SQL Server 2016 and later.
-- Counting an external table would query another system.
SELECT s.name AS schema_name, t.name AS table_name
FROM sys.tables AS t
JOIN sys.schemas AS s ON s.schema_id = t.schema_id
WHERE t.is_external = 0
ORDER BY s.name, t.name;
