-- A million rows in each history, spread over 200 instances and the last 12 days.
INSERT INTO fact_change (at, instance, environment, database_name, property, old_value, new_value)
SELECT now() - make_interval(secs => 1000000 - n), 'past-' || n % 200, (ARRAY['qa', 'preprod', 'prod'])[1 + n % 200 % 3],
  'App' || n / 200 % 25, (ARRAY['owner', 'state', 'recoveryModel'])[1 + n % 7 % 3], 'before ' || n, 'after ' || n
FROM generate_series(1, 1000000) AS n;

INSERT INTO finding (id, check_name, instance, environment, subject, severity, message, opened_at, closed_at)
SELECT lpad(to_hex(n), 32, '0')::uuid, (ARRAY['backup-overdue', 'job-failed', 'checkdb-overdue'])[1 + n % 7 % 3],
  'past-' || n % 200, (ARRAY['qa', 'preprod', 'prod'])[1 + n % 200 % 3], 'App' || n / 200 % 25,
  CASE WHEN n % 97 = 0 THEN 'urgent' ELSE 'warning' END, 'It was overdue by ' || n % 48 || ' h.',
  now() - make_interval(secs => 1000060 - n), now() - make_interval(secs => 1000000 - n)
FROM generate_series(1, 1000000) AS n;

INSERT INTO error_log_line (instance, environment, log, position, at, source, text)
SELECT 'past-' || n % 200, (ARRAY['qa', 'preprod', 'prod'])[1 + n % 200 % 3], 'engine', n,
  now() - make_interval(secs => 1000000 - n), 'spid' || 50 + n % 40,
  CASE WHEN n % 50000 = 0 THEN 'A deadlock ended session ' || n ELSE 'Log backed up: App' || n / 200 % 25 || ', LSN ' || n END
FROM generate_series(1, 1000000) AS n;
