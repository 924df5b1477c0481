-- Needs VIEW ANY DATABASE and VIEW ANY DEFINITION, or rows are silently left out. SQL Server 2016 and later.
-- LastGoodCheckDbTime is NULL before 2016 SP2 and 2017 CU9. The size of tempdb is the one it starts with.
SELECT d.name, d.state_desc, d.recovery_model_desc, d.compatibility_level, d.collation_name,
       d.is_read_only, d.source_database_id, d.create_date, SUSER_SNAME(d.owner_sid) AS owner_name,
       CAST(DATABASEPROPERTYEX(d.name, 'LastGoodCheckDbTime') AS datetime) AS last_good_checkdb
FROM sys.databases AS d;
