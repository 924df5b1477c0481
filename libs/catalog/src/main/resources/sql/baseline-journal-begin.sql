-- Needs CREATE TABLE in master, and ALTER and INSERT on its schema dbo. SQL Server 2016 and later.
IF OBJECT_ID(N'master.dbo.DbaDeskBaseline', N'U') IS NULL
  CREATE TABLE master.dbo.DbaDeskBaseline (
    Id int IDENTITY(1, 1) NOT NULL CONSTRAINT PK_DbaDeskBaseline PRIMARY KEY,
    RequestId char(36) NOT NULL,
    Step int NOT NULL,
    Script nvarchar(400) NOT NULL,
    DatabaseName nvarchar(128) NOT NULL,
    Sha256 char(64) NOT NULL,
    StartedUtc datetime2(3) NOT NULL,
    AppliedUtc datetime2(3) NULL);
INSERT INTO master.dbo.DbaDeskBaseline (RequestId, Step, Script, DatabaseName, Sha256, StartedUtc)
VALUES ('%s', %s, %s, %s, %s, SYSUTCDATETIME());
