-- Needs VIEW ANY DATABASE. SQL Server 2016 and later. Takes a database permission.
SELECT name FROM sys.databases
WHERE database_id > 4 AND state = 0 AND source_database_id IS NULL
  AND COALESCE(HAS_PERMS_BY_NAME(QUOTENAME(name), N'DATABASE', %s), 0) = 0
ORDER BY name;
