-- Needs VIEW DEFINITION, SELECT on sys.sql_expression_dependencies, and SQL Server 2016 or later.
-- Takes an object's id. Procedures are left out: a login that may run one is refused anyway.
SELECT o.object_id, SCHEMA_NAME(o.schema_id) AS schema_name, o.name, o.type FROM sys.objects AS o
WHERE o.type IN ('V', 'FN', 'IF', 'TF', 'SN') AND (
  o.object_id IN (SELECT d.referencing_id FROM sys.sql_expression_dependencies AS d WHERE d.referenced_id = %1$s)
  OR o.object_id IN (SELECT s.object_id FROM sys.synonyms AS s WHERE OBJECT_ID(s.base_object_name) = %1$s));
