-- Needs VIEW ANY DEFINITION. SQL Server 2016 and later.
SELECT p.name, p.type, p.principal_id FROM sys.server_principals AS p WHERE %s;
