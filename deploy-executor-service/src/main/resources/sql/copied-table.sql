-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
SELECT t.object_id, s.name AS schema_name, t.name, t.temporal_type, t.is_memory_optimized,
  (SELECT COUNT(*) FROM sys.security_predicates AS p
    JOIN sys.security_policies AS y ON y.object_id = p.object_id
    WHERE p.target_object_id = t.object_id AND y.is_enabled = 1) AS row_policies
FROM sys.tables AS t
JOIN sys.schemas AS s ON s.schema_id = t.schema_id
WHERE s.name = %s AND t.name = %s;
