-- Needs VIEW ANY DEFINITION, or others are silently left out. SQL Server 2016 and later.
-- sa, under whatever name; the sysadmins; and those named by the caller.
SELECT p.name, p.principal_id, p.type, p.is_disabled,
       CASE WHEN s.member_principal_id IS NULL THEN 0 ELSE 1 END AS sysadmin,
       CASE WHEN p.name = %1$s THEN 1 ELSE 0 END AS named,
       (SELECT COUNT(*) FROM sys.server_permissions AS d
        WHERE d.grantee_principal_id = p.principal_id AND d.permission_name = N'CONNECT SQL' AND d.state = 'D') AS denied
FROM sys.server_principals AS p
LEFT JOIN (SELECT m.member_principal_id
           FROM sys.server_role_members AS m
           JOIN sys.server_principals AS r ON r.principal_id = m.role_principal_id
           WHERE r.name = N'sysadmin') AS s ON s.member_principal_id = p.principal_id
WHERE p.principal_id = 1 OR s.member_principal_id IS NOT NULL OR p.name = %1$s;
