-- T-SQL that an instance runs once. Unlike SQL Server's, these tables have no foreign keys.
USE msdb;
BEGIN TRANSACTION;
CREATE TABLE backupmediaset (
  media_set_id int IDENTITY PRIMARY KEY, media_uuid uniqueidentifier INDEX by_uuid,
  media_family_count tinyint, name sysname, software_name sysname, mirror_count tinyint,
  is_compressed bit, is_encrypted bit
);
CREATE TABLE backupmediafamily (
  media_set_id int INDEX by_media_set, family_sequence_number tinyint,
  media_family_id uniqueidentifier, logical_device_name sysname, physical_device_name nvarchar(260),
  device_type tinyint, mirror tinyint
);
CREATE TABLE backupset (
  backup_set_id int IDENTITY PRIMARY KEY, backup_set_uuid uniqueidentifier INDEX by_uuid,
  media_set_id int, position int, expiration_date datetime, name sysname, description nvarchar(255),
  user_name sysname, software_major_version tinyint, time_zone smallint, first_lsn numeric(25, 0),
  last_lsn numeric(25, 0), checkpoint_lsn numeric(25, 0), database_backup_lsn numeric(25, 0),
  database_creation_date datetime, backup_start_date datetime, backup_finish_date datetime,
  type char(1), compatibility_level tinyint, database_version int, backup_size numeric(20, 0),
  database_name sysname INDEX by_database, server_name sysname, machine_name sysname,
  collation_name sysname, recovery_model nvarchar(60), has_bulk_logged_data bit, is_snapshot bit,
  is_readonly bit, is_single_user bit, has_backup_checksums bit, is_damaged bit,
  begins_log_chain bit, has_incomplete_metadata bit, is_force_offline bit, is_copy_only bit,
  first_recovery_fork_guid uniqueidentifier, last_recovery_fork_guid uniqueidentifier,
  fork_point_lsn numeric(25, 0), database_guid uniqueidentifier, family_guid uniqueidentifier,
  differential_base_lsn numeric(25, 0), differential_base_guid uniqueidentifier,
  compressed_backup_size numeric(20, 0), key_algorithm nvarchar(32),
  encryptor_thumbprint varbinary(20), encryptor_type nvarchar(32), last_valid_restore_time datetime
);
CREATE TABLE backupfile (
  backup_set_id int, filegroup_name sysname, file_number numeric(10, 0), file_type char(1),
  file_size numeric(20, 0), logical_name sysname, physical_name nvarchar(260), state tinyint,
  create_lsn numeric(25, 0), drop_lsn numeric(25, 0), file_guid uniqueidentifier,
  backup_size numeric(20, 0), is_readonly bit, is_present bit
);
CREATE TABLE restorehistory (
  restore_history_id int IDENTITY PRIMARY KEY, restore_date datetime,
  destination_database_name sysname, user_name sysname, backup_set_id int, restore_type char(1),
  replace bit, recovery bit, restart bit, stop_at datetime, device_count tinyint,
  stop_at_mark_name sysname, stop_before bit
);
CREATE TABLE logmarkhistory (
  database_name sysname, mark_name sysname, description nvarchar(255), user_name sysname,
  lsn numeric(25, 0), mark_time datetime
);
GRANT SELECT ON SCHEMA::dbo TO public;
COMMIT;
