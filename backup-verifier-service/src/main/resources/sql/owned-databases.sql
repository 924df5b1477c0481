-- Needs VIEW ANY DATABASE. SQL Server 2016 and later.
SELECT name FROM sys.databases WHERE owner_sid = SUSER_SID(%s);
