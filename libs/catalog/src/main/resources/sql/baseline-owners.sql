-- Needs VIEW ANY DATABASE and VIEW ANY DEFINITION. SQL Server 2016 and later.
-- sys.databases.is_read_only is 0 on a readable secondary, which Updateability gets right.
SELECT d.name, d.state_desc, d.is_trustworthy_on, p.name AS owner,
       CAST(DATABASEPROPERTYEX(d.name, 'Updateability') AS nvarchar(128)) AS updateability
FROM sys.databases AS d
LEFT JOIN sys.server_principals AS p ON p.sid = d.owner_sid
WHERE d.database_id > 4 AND d.source_database_id IS NULL AND d.is_distributor = 0
ORDER BY d.name;
