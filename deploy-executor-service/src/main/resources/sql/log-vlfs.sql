-- Needs VIEW SERVER STATE. SQL Server 2016 SP2 and later.
SELECT COUNT(*) AS vlfs FROM sys.dm_db_log_info(%s);
