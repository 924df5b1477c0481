-- Needs VIEW SERVER STATE and VIEW ANY DEFINITION. SQL Server 2016 and later.
-- Only the primary has the state of every replica. A row is a replica, or one database on it.
SELECT g.name AS group_name, r.replica_server_name, s.is_local, s.role_desc, s.connected_state_desc,
       s.synchronization_health_desc AS replica_health, DB_NAME(d.database_id) AS database_name,
       d.synchronization_state_desc, d.synchronization_health_desc AS database_health,
       d.is_suspended, d.suspend_reason_desc, d.secondary_lag_seconds
FROM sys.availability_groups AS g
JOIN sys.availability_replicas AS r ON r.group_id = g.group_id
LEFT JOIN sys.dm_hadr_availability_replica_states AS s ON s.replica_id = r.replica_id
LEFT JOIN sys.dm_hadr_database_replica_states AS d ON d.replica_id = r.replica_id
ORDER BY g.name, r.replica_server_name, d.database_id;
