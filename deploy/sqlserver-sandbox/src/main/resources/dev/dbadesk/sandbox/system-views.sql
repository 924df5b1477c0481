-- Each view follows a line that names it. $db is the database's id and $schemas its schemas.
-- view: sys.databases
SELECT name, id AS database_id, created AS create_date, 0 AS state,
  CAST('ONLINE' AS VARCHAR_IGNORECASE) AS state_desc, recovery AS recovery_model_desc,
  access AS user_access_desc, FALSE AS is_read_only
FROM databases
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
SELECT * FROM $objects o WHERE type = 'U'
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
