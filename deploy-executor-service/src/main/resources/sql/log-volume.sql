-- Needs VIEW SERVER STATE. SQL Server 2016 and later.
SELECT v.available_bytes FROM sys.dm_os_volume_stats(%s, %s) AS v;
