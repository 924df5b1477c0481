-- Needs VIEW ANY DEFINITION, or others are silently left out. SQL Server 2016 and later.
SELECT g.name AS grantee, p.permission_name, p.state, p.class,
       s.name AS principal_name, s.type AS principal_type, e.name AS endpoint_name
FROM sys.server_permissions AS p
JOIN sys.server_principals AS g ON g.principal_id = p.grantee_principal_id
LEFT JOIN sys.server_principals AS s ON p.class = 101 AND s.principal_id = p.major_id
LEFT JOIN sys.endpoints AS e ON p.class = 105 AND e.endpoint_id = p.major_id
ORDER BY g.name, p.class, p.permission_name;
