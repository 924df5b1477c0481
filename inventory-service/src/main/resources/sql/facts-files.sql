-- Needs VIEW ANY DEFINITION, or rows are silently left out. SQL Server 2016 and later.
SELECT DB_NAME(database_id) AS database_name, name, type_desc, physical_name, size, max_size, growth, is_percent_growth
FROM sys.master_files
ORDER BY database_id, file_id;
