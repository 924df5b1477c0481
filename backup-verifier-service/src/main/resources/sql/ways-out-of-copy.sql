-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- What came with the backup and could lead elsewhere. Permission set 1 is SAFE.
SELECT N'the external data source' AS kind, name COLLATE DATABASE_DEFAULT AS name
FROM %1$s.sys.external_data_sources
UNION ALL
SELECT N'the credential', name FROM %1$s.sys.database_scoped_credentials
UNION ALL
SELECT N'the assembly with outside access', name
FROM %1$s.sys.assemblies
WHERE is_user_defined = 1 AND permission_set <> 1
UNION ALL
SELECT N'TRUSTWORTHY or DB_CHAINING on', name
FROM sys.databases
WHERE name = %2$s AND (is_trustworthy_on = 1 OR is_db_chaining_on = 1);
