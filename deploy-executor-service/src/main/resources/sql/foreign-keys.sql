-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- A row for each column of each key that refers to one of the given tables.
SELECT k.object_id, k.name, k.is_disabled, k.is_not_trusted,
  cs.name AS child_schema, ct.name AS child_table, cc.name AS child_column,
  ps.name AS parent_schema, pt.name AS parent_table, pc.name AS parent_column
FROM sys.foreign_keys AS k
JOIN sys.foreign_key_columns AS kc ON kc.constraint_object_id = k.object_id
JOIN sys.tables AS ct ON ct.object_id = kc.parent_object_id
JOIN sys.schemas AS cs ON cs.schema_id = ct.schema_id
JOIN sys.columns AS cc ON cc.object_id = kc.parent_object_id AND cc.column_id = kc.parent_column_id
JOIN sys.tables AS pt ON pt.object_id = kc.referenced_object_id
JOIN sys.schemas AS ps ON ps.schema_id = pt.schema_id
JOIN sys.columns AS pc ON pc.object_id = kc.referenced_object_id AND pc.column_id = kc.referenced_column_id
WHERE k.referenced_object_id IN (%s)
ORDER BY k.name, k.object_id, kc.constraint_column_id;
