-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- What a DBA has added to guest (2) or public (0) in a system database, which every login can enter.
SELECT N'the grant to everyone on' AS kind, o.name COLLATE DATABASE_DEFAULT AS name
FROM %1$s.sys.database_permissions AS p
JOIN %1$s.sys.all_objects AS o ON o.object_id = p.major_id
WHERE p.class = 1 AND p.grantee_principal_id IN (0, 2) AND p.state IN ('G', 'W')
  AND (o.is_ms_shipped = 0 OR o.name IN (N'xp_cmdshell', N'sp_OACreate', N'sp_start_job', N'sp_add_job'))
UNION ALL
SELECT N'the grant to everyone of', permission_name
FROM %1$s.sys.database_permissions
WHERE class IN (0, 3, 4) AND grantee_principal_id IN (0, 2) AND state IN ('G', 'W')
  AND permission_name NOT IN (N'CONNECT', N'SELECT') AND permission_name NOT LIKE N'VIEW %%'
UNION ALL
SELECT N'the membership of guest in', r.name
FROM %1$s.sys.database_role_members AS m
JOIN %1$s.sys.database_principals AS r ON r.principal_id = m.role_principal_id
WHERE m.member_principal_id = 2;
