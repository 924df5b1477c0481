-- Needs SELECT on msdb.dbo.logmarkhistory. SQL Server 2016 and later.
SELECT lsn, mark_time FROM msdb.dbo.logmarkhistory WHERE database_name = %s AND mark_name = %s;
