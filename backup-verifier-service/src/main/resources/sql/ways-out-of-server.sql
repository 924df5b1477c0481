-- Needs VIEW ANY DEFINITION. SQL Server 2016 and later.
-- What would let any new login past the one database that it is a user of. Principal 2 is public.
SELECT N'the server option' AS kind, CAST(name AS nvarchar(256)) COLLATE DATABASE_DEFAULT AS name
FROM sys.configurations
WHERE CAST(value_in_use AS int) <> 0
  AND name IN (N'cross db ownership chaining', N'Ad Hoc Distributed Queries', N'polybase enabled',
               N'external scripts enabled', N'external rest endpoint enabled')
UNION ALL
-- A login that goes as itself to another SQL Server is unknown there.
SELECT N'a mapping for all logins on the linked server', s.name
FROM sys.servers AS s
JOIN sys.linked_logins AS l ON l.server_id = s.server_id
WHERE s.is_linked = 1 AND l.local_principal_id = 0
  AND (l.uses_self_credential = 0 OR s.product <> N'SQL Server')
UNION ALL
SELECT N'the Service Broker endpoint', name FROM sys.service_broker_endpoints WHERE state = 0
UNION ALL
SELECT N'the grant to public of', permission_name
FROM sys.server_permissions
WHERE grantee_principal_id = 2 AND state IN ('G', 'W')
  AND permission_name NOT IN (N'CONNECT', N'CONNECT SQL') AND permission_name NOT LIKE N'VIEW %%';
