-- Needs SELECT on msdb's backup tables. SQL Server 2016 and later.
-- The desk's own backups are left out: proving them would say nothing of the regular ones.
SELECT s.backup_set_uuid, s.database_name, s.type, s.position, s.first_lsn, s.last_lsn,
       s.checkpoint_lsn, s.database_backup_lsn, s.differential_base_lsn, s.differential_base_guid,
       s.first_recovery_fork_guid, s.last_recovery_fork_guid, s.fork_point_lsn,
       s.is_copy_only, s.is_damaged, s.has_bulk_logged_data,
       s.backup_start_date, s.backup_finish_date, s.time_zone, m.media_family_count,
       f.family_sequence_number, f.mirror, f.physical_device_name, f.device_type
FROM msdb.dbo.backupset AS s
JOIN msdb.dbo.backupmediaset AS m ON m.media_set_id = s.media_set_id
JOIN msdb.dbo.backupmediafamily AS f ON f.media_set_id = s.media_set_id
WHERE s.database_name = %s AND s.type IN ('D', 'I', 'L') AND (s.name IS NULL OR s.name NOT IN (%s, %s));
