-- Needs VIEW ANY DEFINITION, or other logins are silently left out. SQL Server 2016 and later.
SELECT name, sid, type
FROM sys.server_principals
WHERE type <> 'R';
