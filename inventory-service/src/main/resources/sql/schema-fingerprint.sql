-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- Filled with the database and a number for it. It is sent for every database at every collection.
SELECT %2$s AS slot, 0 AS part, SUM(CAST(BINARY_CHECKSUM(object_id, name, schema_id, principal_id, modify_date) AS bigint)) AS total
FROM %1$s.sys.objects WHERE is_ms_shipped = 0
UNION ALL SELECT %2$s, 1, SUM(CAST(BINARY_CHECKSUM(class, major_id, minor_id, grantee_principal_id, permission_name, state) AS bigint))
FROM %1$s.sys.database_permissions
UNION ALL SELECT %2$s, 2, SUM(CAST(BINARY_CHECKSUM(role_principal_id, member_principal_id) AS bigint))
FROM %1$s.sys.database_role_members;
