-- Needs SELECT on msdb.dbo.sysjobs. SQL Server 2016 and later.
SELECT CONVERT(nvarchar(36), j.job_id) AS job_id, j.name, j.enabled
FROM msdb.dbo.sysjobs AS j
ORDER BY j.name;
