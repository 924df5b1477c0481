-- Needs SELECT on msdb's sysjobs, sysjobhistory and sysjobservers. SQL Server 2016 and later.
-- Step 0 is a run's outcome. Its failing step is the last to fail since the outcome before it.
-- Agent keeps 1,000 rows of history by default, so a weekly job's run is often left only in sysjobservers.
SELECT j.job_id, j.name,
       COALESCE(o.run_date, v.last_run_date) AS run_date,
       COALESCE(o.run_time, v.last_run_time) AS run_time,
       COALESCE(o.run_duration, v.last_run_duration) AS run_duration,
       s.step_id, s.step_name,
       COALESCE(s.message, o.message, v.last_outcome_message) AS message
FROM msdb.dbo.sysjobs AS j
LEFT JOIN (SELECT job_id, MAX(instance_id) AS instance_id
           FROM msdb.dbo.sysjobhistory
           WHERE step_id = 0 AND run_status IN (0, 1, 3)
           GROUP BY job_id) AS latest ON latest.job_id = j.job_id
LEFT JOIN msdb.dbo.sysjobhistory AS o ON o.instance_id = latest.instance_id
LEFT JOIN (SELECT f.job_id, MAX(f.instance_id) AS instance_id
           FROM msdb.dbo.sysjobhistory AS f
           WHERE f.step_id > 0 AND f.run_status = 0
             AND 1 = (SELECT COUNT(*)
                      FROM msdb.dbo.sysjobhistory AS later
                      WHERE later.job_id = f.job_id AND later.instance_id > f.instance_id
                        AND later.step_id = 0 AND later.run_status IN (0, 1, 3))
           GROUP BY f.job_id) AS failing ON failing.job_id = j.job_id
LEFT JOIN msdb.dbo.sysjobhistory AS s ON s.instance_id = failing.instance_id
LEFT JOIN msdb.dbo.sysjobservers AS v ON v.job_id = j.job_id AND v.server_id = 0
WHERE j.enabled = 1
  AND (o.run_status = 0 OR (o.instance_id IS NULL AND v.last_run_outcome = 0 AND v.last_run_date > 0));
