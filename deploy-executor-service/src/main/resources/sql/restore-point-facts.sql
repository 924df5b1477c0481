-- Needs VIEW ANY DATABASE. SQL Server 2016 and later.
SELECT name, recovery_model_desc, user_access_desc, is_cdc_enabled FROM sys.databases WHERE name = %s;
