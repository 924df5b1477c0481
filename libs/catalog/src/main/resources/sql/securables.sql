-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- Filled with a database, the catalog view of a class of securable, and that view's id column.
SELECT x.%3$s AS id, x.name, CAST(NULL AS sysname) AS schema_name
FROM %1$s.sys.%2$s AS x;
