-- Needs access to the database. SQL Server 2016 and later.
-- For tempdb, sys.master_files has the size at start-up and not the size now.
SELECT f.file_id, f.name, f.size, f.max_size
FROM %s.sys.database_files AS f
WHERE f.type = 1
ORDER BY f.file_id;
