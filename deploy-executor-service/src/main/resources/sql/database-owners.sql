-- Needs VIEW ANY DATABASE and VIEW ANY DEFINITION. SQL Server 2016 and later.
SELECT d.database_id, d.name, d.state_desc, d.user_access_desc, d.is_read_only, d.is_trustworthy_on,
       d.source_database_id, d.is_distributor, p.name AS owner
FROM sys.databases AS d
LEFT JOIN sys.server_principals AS p ON p.sid = d.owner_sid
WHERE %s
ORDER BY d.name;
