-- Needs VIEW DEFINITION on the database, or others are silently left out. SQL Server 2016 and later.
SELECT r.name AS role_name, m.name AS member_name
FROM %1$s.sys.database_role_members AS rm
JOIN %1$s.sys.database_principals AS r ON r.principal_id = rm.role_principal_id
JOIN %1$s.sys.database_principals AS m ON m.principal_id = rm.member_principal_id
ORDER BY r.name, m.name;
