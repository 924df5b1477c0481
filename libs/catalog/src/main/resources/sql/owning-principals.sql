-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
-- An owner has CONTROL, which sys.database_permissions does not show.
SELECT name
FROM %1$s.sys.database_principals
WHERE principal_id IN (SELECT principal_id FROM %1$s.sys.schemas)
   OR principal_id IN (SELECT principal_id FROM %1$s.sys.objects)
   OR principal_id IN (SELECT owning_principal_id FROM %1$s.sys.database_principals);
