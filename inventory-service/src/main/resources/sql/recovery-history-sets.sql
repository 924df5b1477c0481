-- Needs SELECT on msdb's backup tables. SQL Server 2016 and later. Takes the most sets to give, and a range of ids.
SELECT s.backup_set_id, s.backup_set_uuid, s.name, s.database_name, s.type, s.position, s.first_lsn, s.last_lsn,
       s.checkpoint_lsn, s.database_backup_lsn, s.differential_base_lsn, s.differential_base_guid,
       s.first_recovery_fork_guid, s.last_recovery_fork_guid, s.fork_point_lsn,
       s.is_copy_only, s.is_damaged, s.has_bulk_logged_data, s.backup_size,
       s.backup_start_date, s.backup_finish_date, s.time_zone, m.media_family_count,
       f.family_sequence_number, f.mirror, f.physical_device_name, f.device_type
FROM (SELECT TOP (%s) backup_set_id FROM msdb.dbo.backupset
      WHERE backup_set_id BETWEEN %s AND %s ORDER BY backup_set_id DESC) AS newest
JOIN msdb.dbo.backupset AS s ON s.backup_set_id = newest.backup_set_id
LEFT JOIN msdb.dbo.backupmediaset AS m ON m.media_set_id = s.media_set_id
LEFT JOIN msdb.dbo.backupmediafamily AS f ON f.media_set_id = s.media_set_id;
