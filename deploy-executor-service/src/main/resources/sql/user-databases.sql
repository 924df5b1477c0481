-- Needs VIEW ANY DATABASE, ALTER ANY DATABASE to see those that are offline, and SQL Server 2016 or later.
-- A database that is offline or restoring is listed, so that a rollout fails there and does not pass it by.
SELECT name FROM sys.databases
WHERE database_id > 4 AND source_database_id IS NULL AND is_distributor = 0;
