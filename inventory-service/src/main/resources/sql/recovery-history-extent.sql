-- Needs SELECT on msdb.dbo.backupset. SQL Server 2016 and later. Takes the highest id already read.
-- The count shows a purge. The old row's uuid shows an msdb that was restored or rebuilt, and uses ids again.
SELECT (SELECT COUNT(*) FROM msdb.dbo.backupset WHERE backup_set_id <= %1$s) AS old_sets,
       (SELECT MAX(backup_set_id) FROM msdb.dbo.backupset) AS top_id,
       (SELECT backup_set_uuid FROM msdb.dbo.backupset WHERE backup_set_id = %1$s) AS old_top_uuid;
