-- Needs VIEW DEFINITION on the database, which the first query asks about. SQL Server 2016 and later.
-- Filled with the database as a name, as text, and as a quoted name in text.
SELECT 'database' AS part, HAS_PERMS_BY_NAME(%3$s, 'DATABASE', 'VIEW DEFINITION') AS visible,
       CAST(DATABASEPROPERTYEX(%2$s, 'Collation') AS nvarchar(128)) AS collation_name;

SELECT 'schema' AS part, schema_id, name, principal_id FROM %1$s.sys.schemas;

SELECT 'object' AS part, object_id, schema_id, name, type, type_desc, parent_object_id, principal_id, modify_date
FROM %1$s.sys.objects WHERE is_ms_shipped = 0;

SELECT 'table' AS part, object_id, is_external, is_memory_optimized, is_filetable, temporal_type, history_table_id
FROM %1$s.sys.tables WHERE is_ms_shipped = 0;

-- A table type's columns belong to an object that counts as shipped.
SELECT 'column' AS part, c.object_id, c.column_id, c.name, c.user_type_id, c.max_length, c.precision, c.scale,
       c.collation_name, c.is_nullable, c.is_rowguidcol, c.is_filestream, c.is_sparse, c.is_column_set,
       c.is_hidden, c.generated_always_type, c.encryption_type, c.xml_collection_id
FROM %1$s.sys.columns AS c
JOIN %1$s.sys.objects AS o ON o.object_id = c.object_id
WHERE o.type IN ('U', 'V', 'TT')
ORDER BY c.object_id, c.column_id;

SELECT 'identity' AS part, object_id, column_id, CAST(seed_value AS nvarchar(40)) AS seed,
       CAST(increment_value AS nvarchar(40)) AS step, is_not_for_replication
FROM %1$s.sys.identity_columns;

SELECT 'computed' AS part, object_id, column_id, definition, is_persisted FROM %1$s.sys.computed_columns;

SELECT 'mask' AS part, object_id, column_id, masking_function FROM %1$s.sys.masked_columns WHERE is_masked = 1;

SELECT 'default' AS part, parent_object_id AS object_id, parent_column_id AS column_id, name, definition, is_system_named
FROM %1$s.sys.default_constraints;

SELECT 'check' AS part, parent_object_id AS object_id, name, definition, is_system_named, is_disabled,
       is_not_trusted, is_not_for_replication, modify_date
FROM %1$s.sys.check_constraints;

SELECT 'index' AS part, i.object_id, i.index_id, i.name, i.type, i.type_desc, i.is_unique, i.is_primary_key,
       i.is_unique_constraint, i.is_disabled, i.ignore_dup_key, i.fill_factor, i.filter_definition, k.is_system_named
FROM %1$s.sys.indexes AS i
LEFT JOIN %1$s.sys.key_constraints AS k ON k.parent_object_id = i.object_id AND k.unique_index_id = i.index_id
WHERE i.index_id > 0 AND i.is_hypothetical = 0;

SELECT 'index column' AS part, object_id, index_id, column_id, key_ordinal, is_descending_key, is_included_column
FROM %1$s.sys.index_columns
ORDER BY object_id, index_id, key_ordinal, column_id;

SELECT 'foreign key' AS part, parent_object_id AS object_id, object_id AS key_id, name, referenced_object_id,
       is_system_named, is_disabled, is_not_trusted, is_not_for_replication,
       delete_referential_action_desc, update_referential_action_desc, modify_date
FROM %1$s.sys.foreign_keys;

SELECT 'key column' AS part, constraint_object_id AS object_id, parent_column_id, referenced_column_id
FROM %1$s.sys.foreign_key_columns
ORDER BY constraint_object_id, constraint_column_id;

SELECT 'module' AS part, object_id, definition, uses_ansi_nulls, uses_quoted_identifier FROM %1$s.sys.sql_modules;

-- A trigger on the database is not in sys.objects.
SELECT 'trigger' AS part, object_id, name, parent_class, is_disabled, modify_date
FROM %1$s.sys.triggers WHERE is_ms_shipped = 0;

SELECT 'type' AS part, user_type_id, system_type_id, schema_id, name, max_length, precision, scale, is_nullable,
       is_user_defined, is_assembly_type
FROM %1$s.sys.types;

SELECT 'table type' AS part, user_type_id, type_table_object_id, is_memory_optimized FROM %1$s.sys.table_types;

SELECT 'sequence' AS part, object_id, user_type_id, precision, 0 AS scale, CAST(start_value AS nvarchar(40)) AS seed,
       CAST(increment AS nvarchar(40)) AS step, CAST(minimum_value AS nvarchar(40)) AS lowest,
       CAST(maximum_value AS nvarchar(40)) AS highest, is_cycling, is_cached, cache_size
FROM %1$s.sys.sequences;

SELECT 'synonym' AS part, object_id, base_object_name FROM %1$s.sys.synonyms;

SELECT 'principal' AS part, u.principal_id, u.name, u.type, u.type_desc, u.authentication_type, u.default_schema_name,
       u.owning_principal_id, l.name AS login_name
FROM %1$s.sys.database_principals AS u
LEFT JOIN sys.server_principals AS l ON l.sid = u.sid;

SELECT 'member' AS part, role_principal_id, member_principal_id AS principal_id FROM %1$s.sys.database_role_members;

-- Every database gives public its rights on the system's objects, whose ids are negative.
SELECT 'permission' AS part, p.grantee_principal_id AS principal_id, p.class AS class_id, p.class_desc, p.major_id,
       p.minor_id, p.permission_name, p.state, o.schema_id, o.name AS object_name, c.name AS column_name
FROM %1$s.sys.database_permissions AS p
LEFT JOIN %1$s.sys.all_objects AS o ON p.class = 1 AND o.object_id = p.major_id
LEFT JOIN %1$s.sys.all_columns AS c ON p.class = 1 AND c.object_id = p.major_id AND c.column_id = p.minor_id
WHERE p.major_id >= 0 OR p.grantee_principal_id <> 0;
