-- Each view follows a line that names it. $db is the database's id, $volume the size of a volume,
-- $1 and $2 a function's arguments, and the other $names are views.
-- view: sys.databases
SELECT name, id AS database_id, CAST(NULL AS INT) AS source_database_id, owner AS owner_sid,
  created AS create_date, CASE state WHEN 'ONLINE' THEN 0 WHEN 'RESTORING' THEN 1 ELSE 6 END AS state,
  state AS state_desc, recovery AS recovery_model_desc,
  CASE recovery WHEN 'FULL' THEN 1 WHEN 'SIMPLE' THEN 3 ELSE 2 END AS recovery_model,
  CASE access WHEN 'MULTI_USER' THEN 0 WHEN 'SINGLE_USER' THEN 1 ELSE 2 END AS user_access,
  access AS user_access_desc, read_only AS is_read_only, FALSE AS is_in_standby,
  FALSE AS is_trustworthy_on, cdc AS is_cdc_enabled, encrypted AS is_encrypted, containment,
  CAST(CASE containment WHEN 0 THEN 'NONE' ELSE 'PARTIAL' END AS VARCHAR_IGNORECASE) AS containment_desc,
  CAST(NULL AS UUID) AS replica_id, CAST(NULL AS UUID) AS group_database_id
FROM databases
-- view: sys.master_files
SELECT db AS database_id, id AS file_id, guid AS file_guid,
  CASE type WHEN 'D' THEN 0 WHEN 'L' THEN 1 ELSE 2 END AS type,
  CAST(CASE type WHEN 'D' THEN 'ROWS' WHEN 'L' THEN 'LOG' ELSE 'FILESTREAM' END AS VARCHAR_IGNORECASE) AS type_desc,
  name, path AS physical_name, CAST(pages AS INT) AS size
FROM files
-- view: sys.database_files
SELECT file_id, file_guid, type, type_desc, name, physical_name, size
FROM $files f WHERE database_id = $db
-- view: sys.dm_os_volume_stats
SELECT db AS database_id, id AS file_id, NULLIF(volume, '/') AS volume_mount_point, $volume AS total_bytes,
  GREATEST(0, $volume - CAST((SELECT SUM(pages) FROM files WHERE volume = f.volume) AS BIGINT) * 8192) AS available_bytes
FROM files f WHERE db = $1 AND id = $2
-- view: sys.certificates
SELECT name, thumbprint FROM certificates WHERE db = $db AND kind = 'CERTIFICATE'
-- view: sys.asymmetric_keys
SELECT name, thumbprint FROM certificates WHERE db = $db AND kind = 'ASYMMETRIC KEY'
-- view: sys.symmetric_keys
SELECT name, 101 AS symmetric_key_id FROM certificates WHERE db = $db AND kind = 'MASTER KEY'
-- view: sys.schemas
SELECT name, id AS schema_id FROM $schemas s
-- view: sys.objects
SELECT o.name, o.id AS object_id, s.id AS schema_id, o.parent AS parent_object_id, o.type,
  CAST(CASE o.type WHEN 'U' THEN 'USER_TABLE' WHEN 'V' THEN 'VIEW'
    WHEN 'P' THEN 'SQL_STORED_PROCEDURE' WHEN 'PK' THEN 'PRIMARY_KEY_CONSTRAINT'
    WHEN 'UQ' THEN 'UNIQUE_CONSTRAINT' WHEN 'F' THEN 'FOREIGN_KEY_CONSTRAINT'
    WHEN 'C' THEN 'CHECK_CONSTRAINT' WHEN 'D' THEN 'DEFAULT_CONSTRAINT'
  END AS VARCHAR_IGNORECASE) AS type_desc,
  o.created AS create_date, FALSE AS is_ms_shipped
FROM objects o JOIN $schemas s ON s.name = o.schema_name WHERE o.db = $db
-- view: sys.tables
SELECT o.*, FALSE AS is_external FROM $objects o WHERE type = 'U'
-- view: sys.views
SELECT * FROM $objects o WHERE type = 'V'
-- view: sys.procedures
SELECT * FROM $objects o WHERE type = 'P'
-- view: sys.foreign_keys
SELECT * FROM $objects o WHERE type = 'F'
-- view: sys.key_constraints
SELECT * FROM $objects o WHERE type IN ('PK', 'UQ')
-- view: sys.check_constraints
SELECT * FROM $objects o WHERE type = 'C'
-- view: sys.default_constraints
SELECT * FROM $objects o WHERE type = 'D'
-- view: sys.sql_modules
SELECT id AS object_id, source AS definition FROM objects WHERE db = $db AND source IS NOT NULL
-- view: sys.columns
SELECT c.object_id, c.name, column_id, max_length, precision, scale, is_nullable, is_identity
FROM columns c JOIN objects o ON o.id = c.object_id WHERE o.db = $db
-- view: sys.indexes
SELECT i.* FROM indexes i JOIN objects o ON o.id = i.object_id WHERE o.db = $db
-- view: information_schema.tables
SELECT d.name AS TABLE_CATALOG, schema_name AS TABLE_SCHEMA, o.name AS TABLE_NAME,
  CAST(CASE type WHEN 'U' THEN 'BASE TABLE' ELSE 'VIEW' END AS VARCHAR_IGNORECASE) AS TABLE_TYPE
FROM objects o JOIN databases d ON d.id = o.db WHERE o.db = $db AND type IN ('U', 'V')
-- view: information_schema.columns
SELECT d.name AS TABLE_CATALOG, schema_name AS TABLE_SCHEMA, o.name AS TABLE_NAME,
  c.name AS COLUMN_NAME, column_id AS ORDINAL_POSITION, type_name AS DATA_TYPE,
  CAST(CASE WHEN is_nullable THEN 'YES' ELSE 'NO' END AS VARCHAR_IGNORECASE) AS IS_NULLABLE,
  CASE WHEN type_name LIKE 'n%char' AND max_length > 0 THEN max_length / 2
    WHEN type_name LIKE '%char' OR type_name LIKE '%binary' THEN max_length
  END AS CHARACTER_MAXIMUM_LENGTH
FROM columns c JOIN objects o ON o.id = c.object_id JOIN databases d ON d.id = o.db WHERE o.db = $db
