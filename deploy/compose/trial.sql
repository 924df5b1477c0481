-- For sqlcmd: the desk's logins, and a database with one backup. It runs at every start.
:r /setup/least-privilege.sql
GO
ALTER LOGIN dbadesk_admin WITH PASSWORD = N'$(SQL_ADMIN_PASSWORD)';
ALTER LOGIN dbadesk_deploy WITH PASSWORD = N'$(SQL_DEPLOY_PASSWORD)';
ALTER LOGIN dbadesk_read WITH PASSWORD = N'$(SQL_READ_PASSWORD)';
-- Restores need it.
ALTER SERVER ROLE sysadmin ADD MEMBER dbadesk_admin;
IF DB_ID(N'Sales') IS NULL CREATE DATABASE Sales;
GO
USE Sales;
IF DATABASE_PRINCIPAL_ID(N'dbadesk_deploy') IS NULL CREATE USER dbadesk_deploy;
IF DATABASE_PRINCIPAL_ID(N'dbadesk_read') IS NULL CREATE USER dbadesk_read;
ALTER ROLE db_owner ADD MEMBER dbadesk_deploy;
ALTER ROLE db_datareader ADD MEMBER dbadesk_read;
IF NOT EXISTS (SELECT 1 FROM msdb.dbo.backupset WHERE database_name = N'Sales')
  BACKUP DATABASE Sales TO DISK = N'/var/opt/mssql/data/Sales.bak' WITH CHECKSUM, INIT;
GO
