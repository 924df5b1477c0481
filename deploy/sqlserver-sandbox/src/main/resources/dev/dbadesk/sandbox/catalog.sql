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
ALTER TABLE databases ADD IF NOT EXISTS state VARCHAR_IGNORECASE(60) DEFAULT 'ONLINE';
ALTER TABLE databases ADD IF NOT EXISTS guid UUID DEFAULT RANDOM_UUID();
ALTER TABLE databases ADD IF NOT EXISTS owner VARBINARY(85) DEFAULT X'01';
ALTER TABLE databases ADD IF NOT EXISTS cdc BOOLEAN DEFAULT FALSE;
ALTER TABLE databases ADD IF NOT EXISTS containment INT DEFAULT 0;
ALTER TABLE databases ADD IF NOT EXISTS read_only BOOLEAN DEFAULT FALSE;
ALTER TABLE databases ADD IF NOT EXISTS damage VARCHAR DEFAULT 'NONE';
ALTER TABLE databases ADD IF NOT EXISTS encryptor VARCHAR;
ALTER TABLE databases ADD IF NOT EXISTS encrypted BOOLEAN DEFAULT FALSE;
ALTER TABLE databases ADD IF NOT EXISTS checked TIMESTAMP(3) DEFAULT '1900-01-01';
CREATE TABLE IF NOT EXISTS files (
  db INT, id INT, name VARCHAR_IGNORECASE, path VARCHAR_IGNORECASE UNIQUE, type VARCHAR(1),
  filegroup VARCHAR_IGNORECASE, pages BIGINT, guid UUID, volume VARCHAR, PRIMARY KEY (db, id)
);
CREATE TABLE IF NOT EXISTS filegroups (
  db INT, name VARCHAR_IGNORECASE(128), type VARCHAR(1), PRIMARY KEY (db, name)
);
CREATE TABLE IF NOT EXISTS certificates (
  db INT, name VARCHAR_IGNORECASE(128), kind VARCHAR, thumbprint VARBINARY(32), secret VARCHAR,
  PRIMARY KEY (db, name)
);
-- A Lineage and a Redo, as JSON.
CREATE TABLE IF NOT EXISTS lineages (db INT PRIMARY KEY, lineage VARCHAR, redo VARCHAR);
-- Each Commit that no log backup has taken yet, as JSON.
CREATE TABLE IF NOT EXISTS log (db INT, lsn BIGINT, bulk BOOLEAN, entry VARCHAR, PRIMARY KEY (db, lsn));
-- A file's MAXSIZE, and the pages of each of a log's virtual files.
ALTER TABLE files ADD IF NOT EXISTS max_pages BIGINT;
ALTER TABLE files ADD IF NOT EXISTS vlfs VARCHAR;
-- The server options that were ever set, and what ALTER DATABASE set of sys.databases' columns.
CREATE TABLE IF NOT EXISTS configurations (id INT PRIMARY KEY, configured INT, in_use INT);
CREATE TABLE IF NOT EXISTS database_options (db INT, name VARCHAR, setting VARCHAR, PRIMARY KEY (db, name));
-- When an object was last altered, if it has been.
ALTER TABLE objects ADD IF NOT EXISTS modified TIMESTAMP(3);
