-- Needs VIEW DEFINITION in the database, and VIEW ANY DEFINITION. SQL Server 2016 and later.
SELECT u.name
FROM %s.sys.database_principals AS u
JOIN sys.server_principals AS p ON p.sid = u.sid
WHERE p.name = %s AND u.name <> N'dbo';
