-- Needs no permission. SQL Server 2016 and later.
SELECT CAST(SERVERPROPERTY('ServerName') AS nvarchar(128)) AS server_name,
       CAST(SERVERPROPERTY('EngineEdition') AS int) AS engine_edition,
       CAST(SERVERPROPERTY('Edition') AS nvarchar(128)) AS edition,
       CAST(SERVERPROPERTY('InstanceDefaultDataPath') AS nvarchar(260)) AS data_folder,
       CAST(SERVERPROPERTY('InstanceDefaultLogPath') AS nvarchar(260)) AS log_folder,
       CAST(DATABASEPROPERTYEX(N'master', 'Version') AS int) AS database_version,
       GETDATE() AS local_time,
       GETUTCDATE() AS utc_time;
