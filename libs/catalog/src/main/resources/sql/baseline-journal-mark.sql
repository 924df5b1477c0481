-- Needs SELECT and UPDATE on the table. SQL Server 2016 and later.
UPDATE master.dbo.DbaDeskBaseline SET AppliedUtc = SYSUTCDATETIME()
WHERE Id = (SELECT MAX(Id) FROM master.dbo.DbaDeskBaseline WHERE RequestId = '%s' AND Step = %s);
SELECT @@ROWCOUNT AS answer;
