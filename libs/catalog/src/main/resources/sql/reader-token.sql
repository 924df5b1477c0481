-- Needs no permission, and SQL Server 2016 or later. Run as the read login, in the database.
-- The server's own verdict on the database as a whole, beside the principals that the login acts as there.
SELECT principal_id, HAS_PERMS_BY_NAME(%1$s, N'DATABASE', N'ALTER')
  + HAS_PERMS_BY_NAME(%1$s, N'DATABASE', N'INSERT') + HAS_PERMS_BY_NAME(%1$s, N'DATABASE', N'UPDATE')
  + HAS_PERMS_BY_NAME(%1$s, N'DATABASE', N'DELETE') + HAS_PERMS_BY_NAME(%1$s, N'DATABASE', N'EXECUTE') AS writes
FROM sys.user_token;
