-- Needs SELECT on msdb.dbo.backupset. SQL Server 2016 and later.
-- A restore copies the source's rows into this history, so only this server's own count.
SELECT database_name, type, MAX(backup_finish_date) AS finished, MAX(backup_set_id) AS last_id
FROM msdb.dbo.backupset
WHERE backup_set_id > %s AND type IN ('D', 'I', 'L')
  AND UPPER(server_name) = UPPER(CAST(SERVERPROPERTY('ServerName') AS nvarchar(128)))
GROUP BY database_name, type;
