-- Needs SELECT on msdb.dbo.backupset. SQL Server 2016 and later.
SELECT backup_set_id FROM msdb.dbo.backupset WHERE backup_set_id <= %s;
