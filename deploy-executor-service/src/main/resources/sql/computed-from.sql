-- Needs VIEW DEFINITION, SELECT on sys.sql_expression_dependencies, and SQL Server 2016 or later.
-- Takes a table's id and a column's. The columns that are computed from that one.
SELECT c.name FROM sys.sql_expression_dependencies AS d
JOIN sys.columns AS c ON c.object_id = d.referencing_id AND c.column_id = d.referencing_minor_id
WHERE d.referencing_id = %1$s AND d.referenced_id = %1$s AND d.referenced_minor_id = %2$s;
