-- Needs VIEW ANY DATABASE. SQL Server 2016 and later.
-- Standbys and availability secondaries are left out: they change only with their primary.
-- HAS_DBACCESS is 0 for a suspect primary too, which must stay listed or its known schema is forgotten.
SELECT name, state_desc, user_access_desc, HAS_DBACCESS(name) AS has_access
FROM sys.databases
WHERE source_database_id IS NULL AND is_in_standby = 0
  AND CASE WHEN replica_id IS NULL OR state <> 0 THEN 1
           WHEN CAST(DATABASEPROPERTYEX(name, 'Updateability') AS nvarchar(128)) = N'READ_WRITE' THEN HAS_DBACCESS(name)
           ELSE 0 END = 1;
