-- Needs VIEW ANY DATABASE. SQL Server 2016 and later.
-- A restore or a new database of the same name starts another recovery fork, which older backups are not on.
SELECT d.name, d.state_desc, d.is_in_standby, d.recovery_model_desc, d.create_date, d.group_database_id,
       r.recovery_fork_guid, r.last_log_backup_lsn
FROM sys.databases AS d
LEFT JOIN sys.database_recovery_status AS r ON r.database_id = d.database_id
WHERE d.database_id > 4 AND d.source_database_id IS NULL;
