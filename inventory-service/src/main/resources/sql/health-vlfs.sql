-- Needs VIEW SERVER STATE. SQL Server 2016 SP2 and later.
SELECT %1$s AS database_id, COUNT(*) AS vlfs FROM sys.dm_db_log_info(%1$s);
