-- Needs ServerGroupReaderRole in msdb. SQL Server 2016 and later. Type 0 is the database engine.
SELECT server_id, server_group_id, server_name
FROM msdb.dbo.sysmanagement_shared_registered_servers
WHERE server_type = 0
ORDER BY server_name, server_id;
