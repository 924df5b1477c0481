-- Needs ServerGroupReaderRole in msdb. SQL Server 2016 and later. The built-in roots have no parent.
SELECT server_group_id, parent_id, name
FROM msdb.dbo.sysmanagement_shared_server_groups
WHERE parent_id IS NOT NULL;
