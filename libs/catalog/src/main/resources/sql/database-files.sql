-- Needs VIEW ANY DEFINITION or CREATE DATABASE. SQL Server 2016 and later.
-- The outer join keeps a database whose restore has not yet got as far as its files.
SELECT d.database_id, d.name, d.state_desc, d.user_access_desc, d.source_database_id,
       f.file_id, f.name AS logical_name, f.physical_name, f.size
FROM sys.databases AS d
LEFT JOIN sys.master_files AS f ON f.database_id = d.database_id
WHERE %s
ORDER BY d.name, f.file_id;
