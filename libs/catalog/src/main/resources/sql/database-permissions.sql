-- Needs VIEW DEFINITION on the database, or others are silently left out. SQL Server 2016 and later.
-- The all_ views take in system objects, on which permissions can be given too.
-- Each name has its own column, as the catalog's columns differ in collation.
SELECT g.name AS grantee, p.permission_name, p.state, p.class, p.major_id,
       os.name AS object_schema, o.name AS object_name, c.name AS column_name,
       s.name AS schema_name, u.name AS principal_name, u.type AS principal_type
FROM %1$s.sys.database_permissions AS p
JOIN %1$s.sys.database_principals AS g ON g.principal_id = p.grantee_principal_id
LEFT JOIN %1$s.sys.all_objects AS o ON p.class = 1 AND o.object_id = p.major_id
LEFT JOIN %1$s.sys.schemas AS os ON os.schema_id = o.schema_id
LEFT JOIN %1$s.sys.all_columns AS c ON p.class = 1 AND c.object_id = p.major_id AND c.column_id = p.minor_id
LEFT JOIN %1$s.sys.schemas AS s ON p.class = 3 AND s.schema_id = p.major_id
LEFT JOIN %1$s.sys.database_principals AS u ON p.class = 4 AND u.principal_id = p.major_id
WHERE p.minor_id = 0 OR c.name IS NOT NULL
ORDER BY g.name, p.class, p.major_id, p.minor_id, p.permission_name;
