-- Needs VIEW ANY DEFINITION. SQL Server 2016 and later.
SELECT name
FROM sys.master_files
WHERE type = 1 AND database_id = DB_ID(%s)
ORDER BY file_id;
