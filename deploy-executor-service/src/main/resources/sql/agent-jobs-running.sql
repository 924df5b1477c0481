-- Needs SELECT on msdb.dbo.sysjobactivity and syssessions. SQL Server 2016 and later.
-- A run that an earlier Agent session was stopped in never gets a stop time, so only the last session counts.
SELECT CONVERT(nvarchar(36), a.job_id) AS job_id
FROM msdb.dbo.sysjobactivity AS a
WHERE a.session_id = (SELECT MAX(s.session_id) FROM msdb.dbo.syssessions AS s)
  AND a.start_execution_date IS NOT NULL
  AND a.stop_execution_date IS NULL;
