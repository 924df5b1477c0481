-- Needs VIEW ANY DATABASE. SQL Server 2016 and later.
SELECT owner_sid, is_read_only
FROM sys.databases
WHERE name = %s;
