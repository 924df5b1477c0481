-- Needs VIEW SERVER STATE. SQL Server 2016 and later.
-- LIMITED reads only the level above the leaves. There is a row for each partition.
SELECT database_id, object_id, avg_fragmentation_in_percent, page_count
FROM sys.dm_db_index_physical_stats(%s, %s, 1, NULL, 'LIMITED')
WHERE alloc_unit_type_desc = N'IN_ROW_DATA';
