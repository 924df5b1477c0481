-- Needs no permission. SQL Server 2016 and later.
-- A Windows account that comes in through a group has no row in sys.server_principals.
SELECT SUSER_SNAME() AS name, SUSER_SID() AS sid;
