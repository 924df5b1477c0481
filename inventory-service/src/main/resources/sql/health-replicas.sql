-- Needs VIEW SERVER STATE and VIEW ANY DEFINITION. SQL Server 2016 and later.
-- Only the primary has the state of every replica. A row is a replica, or one database on it.
-- A replica's health covers only its joined databases, so the second part adds the others.
-- Mode 4 is configuration only: such a replica holds no database.
SELECT g.name AS group_name, r.replica_server_name, s.is_local, s.role_desc, s.connected_state_desc,
       s.operational_state_desc, s.synchronization_health_desc AS replica_health,
       DB_NAME(d.database_id) AS database_name, d.database_state_desc,
       d.synchronization_state_desc, d.synchronization_health_desc AS database_health,
       d.is_suspended, d.suspend_reason_desc, d.secondary_lag_seconds
FROM sys.availability_groups AS g
JOIN sys.availability_replicas AS r ON r.group_id = g.group_id
LEFT JOIN sys.dm_hadr_availability_replica_states AS s ON s.replica_id = r.replica_id
LEFT JOIN sys.dm_hadr_database_replica_states AS d ON d.replica_id = r.replica_id
UNION ALL
SELECT g.name, r.replica_server_name, s.is_local, s.role_desc, s.connected_state_desc,
       s.operational_state_desc, s.synchronization_health_desc,
       c.database_name, NULL, N'not joined', N'NOT_HEALTHY', NULL, NULL, NULL
FROM sys.availability_groups AS g
JOIN sys.availability_replicas AS r ON r.group_id = g.group_id
JOIN sys.dm_hadr_availability_replica_states AS s ON s.replica_id = r.replica_id
JOIN sys.dm_hadr_database_replica_cluster_states AS c ON c.replica_id = r.replica_id
WHERE c.is_database_joined = 0 AND r.availability_mode <> 4 AND g.is_distributed = 0
ORDER BY group_name, replica_server_name, database_name;
