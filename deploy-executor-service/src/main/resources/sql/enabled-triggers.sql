-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- The parent is a table's id, or 0 for the database's DDL triggers.
SELECT name FROM sys.triggers
WHERE parent_id = %s AND is_disabled = 0 AND is_ms_shipped = 0
ORDER BY name;
