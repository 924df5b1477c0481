-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- Filled with a database, the catalog view of a class of securable, and that view's id column.
SELECT x.%3$s AS id, x.name, s.name AS schema_name
FROM %1$s.sys.%2$s AS x
JOIN %1$s.sys.schemas AS s ON s.schema_id = x.schema_id;
