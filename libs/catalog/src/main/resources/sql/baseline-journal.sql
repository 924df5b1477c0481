-- Needs VIEW ANY DEFINITION, and SELECT on the table. SQL Server 2016 and later.
IF OBJECT_ID(N'master.dbo.DbaDeskBaseline', N'U') IS NOT NULL
  SELECT Script, DatabaseName, Sha256, CASE WHEN AppliedUtc IS NULL THEN 0 ELSE 1 END AS Applied
  FROM master.dbo.DbaDeskBaseline
  ORDER BY Id;
