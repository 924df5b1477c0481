-- Needs VIEW SERVER STATE. SQL Server 2016 and later.
SELECT session_id FROM sys.dm_exec_sessions WHERE original_login_name = %s;
