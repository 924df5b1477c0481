-- Needs VIEW DEFINITION on the database, or others are silently left out. SQL Server 2016 and later.
SELECT name, type, authentication_type, sid, default_schema_name
FROM %s.sys.database_principals
ORDER BY name;
