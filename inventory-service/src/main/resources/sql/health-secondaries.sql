-- Needs VIEW SERVER STATE. SQL Server 2016 and later.
SELECT database_id FROM sys.dm_hadr_database_replica_states WHERE is_local = 1 AND is_primary_replica = 0;
