-- Needs EXECUTE on sys.xp_readerrorlog, and VIEW SERVER STATE. SQL Server 2016 and later.
-- sp_readerrorlog calls the same procedure but takes no start time, so it would send the whole file.
DECLARE @since datetime = CONVERT(datetime, '%s', 126);
EXEC master.sys.xp_readerrorlog %s, %s, NULL, NULL, @since;
