-- Needs VIEW ANY DEFINITION. SQL Server 2016 and later.
SELECT name
FROM sys.server_principals
WHERE principal_id IN (SELECT owning_principal_id FROM sys.server_principals);
