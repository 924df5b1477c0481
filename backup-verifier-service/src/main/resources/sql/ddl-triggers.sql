-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
SELECT name
FROM %s.sys.triggers
WHERE parent_class = 0 AND is_disabled = 0
ORDER BY name;
