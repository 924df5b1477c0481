-- Needs VIEW ANY DEFINITION, or others are silently left out. SQL Server 2016 and later.
SELECT name, sid, type
FROM sys.server_principals
ORDER BY name;
