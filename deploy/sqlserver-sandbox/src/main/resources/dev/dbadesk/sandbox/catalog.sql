-- The catalog is made of ordinary rows, so DDL commits and rolls back like any other change.
CREATE ALIAS IF NOT EXISTS tsql FOR 'dev.dbadesk.sandbox.FunctionBridge.call';
CREATE SEQUENCE IF NOT EXISTS ids START WITH 1000;
CREATE SEQUENCE IF NOT EXISTS database_ids START WITH 5;
CREATE TABLE IF NOT EXISTS databases (
  id INT PRIMARY KEY,
  name VARCHAR_IGNORECASE(128) NOT NULL UNIQUE,
  recovery VARCHAR_IGNORECASE(60) DEFAULT 'FULL',
  access VARCHAR_IGNORECASE(60) DEFAULT 'MULTI_USER',
  created TIMESTAMP(3) DEFAULT LOCALTIMESTAMP
) AS SELECT *, 'SIMPLE', 'MULTI_USER', LOCALTIMESTAMP
  FROM (VALUES (1, 'master'), (2, 'tempdb'), (3, 'model'), (4, 'msdb'));
CREATE TABLE IF NOT EXISTS schemas (
  db INT, name VARCHAR_IGNORECASE(128), id INT, PRIMARY KEY (db, name)
);
CREATE TABLE IF NOT EXISTS objects (
  id INT PRIMARY KEY,
  db INT,
  schema_name VARCHAR_IGNORECASE(128),
  name VARCHAR_IGNORECASE(200),
  type VARCHAR_IGNORECASE(2),
  parent INT,
  referenced INT,
  storage VARCHAR(20),
  source VARCHAR_IGNORECASE,
  layout VARCHAR,
  created TIMESTAMP(3) DEFAULT LOCALTIMESTAMP,
  UNIQUE (db, schema_name, name)
);
CREATE INDEX IF NOT EXISTS objects_by_parent ON objects (parent);
CREATE INDEX IF NOT EXISTS objects_by_referenced ON objects (referenced);
CREATE INDEX IF NOT EXISTS objects_by_storage ON objects (storage);
CREATE TABLE IF NOT EXISTS columns (
  object_id INT, column_id INT, name VARCHAR_IGNORECASE(128), type_name VARCHAR_IGNORECASE(128),
  max_length SMALLINT, precision SMALLINT, scale SMALLINT, is_nullable BOOLEAN, is_identity BOOLEAN,
  PRIMARY KEY (object_id, column_id)
);
CREATE TABLE IF NOT EXISTS indexes (
  object_id INT, name VARCHAR_IGNORECASE(128), is_unique BOOLEAN, is_primary_key BOOLEAN,
  is_unique_constraint BOOLEAN, PRIMARY KEY (object_id, name)
);
