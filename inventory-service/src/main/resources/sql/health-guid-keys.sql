-- Needs CONNECT ANY DATABASE and VIEW ANY DEFINITION. SQL Server 2016 and later.
SELECT %1$s AS database_id, t.object_id, s.name AS schema_name, t.name AS table_name,
       i.name AS index_name, c.name AS column_name, dc.definition AS default_text
FROM %2$s.sys.columns AS c
JOIN %2$s.sys.index_columns AS ic ON ic.object_id = c.object_id AND ic.column_id = c.column_id
JOIN %2$s.sys.indexes AS i ON i.object_id = ic.object_id AND i.index_id = ic.index_id
JOIN %2$s.sys.tables AS t ON t.object_id = c.object_id
JOIN %2$s.sys.schemas AS s ON s.schema_id = t.schema_id
LEFT JOIN %2$s.sys.default_constraints AS dc ON dc.parent_object_id = c.object_id AND dc.parent_column_id = c.column_id
WHERE c.system_type_id = 36 AND ic.key_ordinal = 1 AND i.type = 1 AND i.is_disabled = 0 AND t.is_ms_shipped = 0;
