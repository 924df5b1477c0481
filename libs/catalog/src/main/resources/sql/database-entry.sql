-- Needs VIEW ANY DATABASE. SQL Server 2016 and later.
-- sys.databases.is_read_only is 0 on a readable secondary, which Updateability gets right.
SELECT name, state_desc, HAS_DBACCESS(name) AS has_access,
       CAST(DATABASEPROPERTYEX(name, 'Updateability') AS nvarchar(128)) AS updateability
FROM sys.databases
WHERE source_database_id IS NULL AND database_id NOT IN (2, 3)
ORDER BY name;
