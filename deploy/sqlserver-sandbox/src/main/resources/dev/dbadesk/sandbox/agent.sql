-- T-SQL that an instance runs once: SQL Server Agent's tables, with their main columns, and roles.
USE msdb;
BEGIN TRANSACTION;
CREATE TABLE sysjobs (
  job_id uniqueidentifier NOT NULL, originating_server_id int, name sysname NOT NULL, enabled tinyint,
  description nvarchar(512), start_step_id int, category_id int, owner_sid varbinary(85),
  date_created datetime, date_modified datetime, version_number int
);
CREATE TABLE sysjobsteps (
  job_id uniqueidentifier, step_id int, step_name sysname, subsystem nvarchar(40),
  command nvarchar(max), database_name sysname
);
CREATE TABLE sysjobservers (job_id uniqueidentifier, server_id int);
CREATE TABLE sysschedules (
  schedule_id int IDENTITY, schedule_uid uniqueidentifier, name sysname, owner_sid varbinary(85),
  enabled int, freq_type int, freq_interval int, freq_subday_type int, freq_subday_interval int,
  freq_relative_interval int, freq_recurrence_factor int, active_start_date int, active_end_date int,
  active_start_time int, active_end_time int, date_created datetime, date_modified datetime,
  version_number int
);
CREATE TABLE sysjobschedules (
  schedule_id int, job_id uniqueidentifier, next_run_date int, next_run_time int
);
CREATE TABLE sysjobhistory (
  instance_id int IDENTITY, job_id uniqueidentifier, step_id int, step_name sysname,
  sql_message_id int, sql_severity int, message nvarchar(4000), run_status int, run_date int,
  run_time int, run_duration int, retries_attempted int, server sysname
);
CREATE TABLE sysjobactivity (
  session_id int, job_id uniqueidentifier, run_requested_date datetime, run_requested_source sysname,
  queued_date datetime, start_execution_date datetime, last_executed_step_id int,
  last_executed_step_date datetime, stop_execution_date datetime, job_history_id int,
  next_scheduled_run_date datetime
);
CREATE TABLE syssessions (session_id int IDENTITY, agent_start_date datetime);
CREATE TABLE syscategories (category_id int, category_class int, category_type tinyint, name sysname);
INSERT syssessions VALUES (GETDATE());
INSERT syscategories VALUES (0, 1, 1, '[Uncategorized (Local)]'), (3, 1, 1, 'Database Maintenance');
CREATE ROLE SQLAgentUserRole;
CREATE ROLE SQLAgentReaderRole;
CREATE ROLE SQLAgentOperatorRole;
ALTER ROLE SQLAgentUserRole ADD MEMBER SQLAgentReaderRole;
ALTER ROLE SQLAgentReaderRole ADD MEMBER SQLAgentOperatorRole;
-- Everyone may read the history of backups, but not these tables.
REVOKE SELECT ON SCHEMA::dbo FROM public;
GRANT SELECT ON backupmediaset TO public;
GRANT SELECT ON backupmediafamily TO public;
GRANT SELECT ON backupset TO public;
GRANT SELECT ON backupfile TO public;
GRANT SELECT ON restorehistory TO public;
GRANT SELECT ON logmarkhistory TO public;
COMMIT;
