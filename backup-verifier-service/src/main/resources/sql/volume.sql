-- Needs VIEW SERVER STATE, or from 2022 VIEW SERVER PERFORMANCE STATE. SQL Server 2016 and later.
SELECT volume_mount_point, total_bytes, available_bytes FROM sys.dm_os_volume_stats(%s, %s);
