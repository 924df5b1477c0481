-- Needs VIEW SERVER STATE, or from 2022 VIEW SERVER SECURITY STATE. SQL Server 2016 and later.
SELECT COUNT(*) AS answer
FROM sys.dm_server_services
WHERE UPPER(filename) LIKE N'%%SQLAGENT%%' AND status_desc = N'Running';
