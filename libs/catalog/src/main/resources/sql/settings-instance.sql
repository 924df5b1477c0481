-- Needs VIEW SERVER STATE, and VIEW ANY DEFINITION for master's files. SQL Server 2016 and later.
-- One batch, for one round trip. Each result is known by the name of its first column.
SELECT name AS setting, CAST(value AS bigint) AS value, CAST(value_in_use AS bigint) AS value_in_use,
       CAST(minimum AS bigint) AS minimum, CAST(maximum AS bigint) AS maximum, is_dynamic, is_advanced
FROM sys.configurations
ORDER BY name;
-- instant_file_initialization_enabled came with 2016 SP1. Naming it would fail the whole batch before that.
SELECT *
FROM sys.dm_server_services
ORDER BY servicename;
SELECT value_name, CAST(value_data AS nvarchar(4000)) AS value_data
FROM sys.dm_server_registry
WHERE registry_key LIKE N'%%\Parameters' AND value_name LIKE N'SQLArg%%'
ORDER BY LEN(value_name), value_name;
-- The backup folder is NULL before SQL Server 2019.
SELECT @@VERSION AS version_text,
       CAST(SERVERPROPERTY('InstanceName') AS nvarchar(128)) AS instance_name,
       CAST(CONNECTIONPROPERTY('local_tcp_port') AS int) AS port,
       CAST(SERVERPROPERTY('InstanceDefaultDataPath') AS nvarchar(260)) AS data_folder,
       CAST(SERVERPROPERTY('InstanceDefaultLogPath') AS nvarchar(260)) AS log_folder,
       CAST(SERVERPROPERTY('InstanceDefaultBackupPath') AS nvarchar(260)) AS backup_folder,
       CAST(SERVERPROPERTY('ErrorLogFileName') AS nvarchar(260)) AS error_log,
       (SELECT physical_name FROM sys.master_files WHERE database_id = 1 AND file_id = 1) AS master_data,
       (SELECT physical_name FROM sys.master_files WHERE database_id = 1 AND file_id = 2) AS master_log;
DBCC TRACESTATUS(-1) WITH NO_INFOMSGS;
