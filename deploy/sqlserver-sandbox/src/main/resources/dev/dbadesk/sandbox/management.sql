-- T-SQL that an instance runs once: jobs' last outcomes, suspect pages, and the lists of a
-- central management server.
USE msdb;
BEGIN TRANSACTION;
ALTER TABLE sysjobservers ADD last_run_outcome tinyint, last_outcome_message nvarchar(4000),
  last_run_date int, last_run_time int, last_run_duration int;
CREATE TABLE suspect_pages (
  database_id int NOT NULL, file_id int NOT NULL, page_id bigint NOT NULL, event_type int NOT NULL,
  error_count int NOT NULL, last_update_date datetime NOT NULL DEFAULT GETDATE()
);
GRANT SELECT ON suspect_pages TO public;
CREATE TABLE sysmanagement_shared_server_groups_internal (
  server_group_id int IDENTITY PRIMARY KEY, name sysname NOT NULL, description nvarchar(2048) NOT NULL,
  server_type int NOT NULL, parent_id int, is_system_object bit DEFAULT 0
);
CREATE TABLE sysmanagement_shared_registered_servers_internal (
  server_id int IDENTITY PRIMARY KEY, server_group_id int, name sysname NOT NULL,
  server_name sysname NOT NULL, description nvarchar(2048) NOT NULL, server_type int NOT NULL
);
INSERT sysmanagement_shared_server_groups_internal VALUES ('DatabaseEngineServerGroup', '', 0, NULL, 1),
  ('AnalysisServicesServerGroup', '', 1, NULL, 1), ('ReportingServicesServerGroup', '', 2, NULL, 1),
  ('IntegrationServicesServerGroup', '', 3, NULL, 1), ('SqlServerCompactEditionServerGroup', '', 4, NULL, 1);
EXEC ('CREATE VIEW sysmanagement_shared_server_groups AS
  SELECT server_group_id, name, description, server_type, parent_id, is_system_object
  FROM sysmanagement_shared_server_groups_internal');
EXEC ('CREATE VIEW sysmanagement_shared_registered_servers AS
  SELECT server_id, server_group_id, name, server_name, description, server_type
  FROM sysmanagement_shared_registered_servers_internal');
EXEC ('CREATE PROCEDURE sp_sysmanagement_add_shared_server_group
  @name sysname, @description nvarchar(2048) = '''', @parent_id int, @server_type int,
  @server_group_id int OUTPUT
AS BEGIN
  INSERT sysmanagement_shared_server_groups_internal VALUES (@name, @description, @server_type, @parent_id, 0);
  SET @server_group_id = SCOPE_IDENTITY();
END');
EXEC ('CREATE PROCEDURE sp_sysmanagement_add_shared_registered_server
  @name sysname, @server_group_id int, @server_name sysname, @description nvarchar(2048) = '''',
  @server_type int, @server_id int OUTPUT
AS BEGIN
  INSERT sysmanagement_shared_registered_servers_internal
  VALUES (@server_group_id, @name, @server_name, @description, @server_type);
  SET @server_id = SCOPE_IDENTITY();
END');
CREATE ROLE ServerGroupReaderRole;
CREATE ROLE ServerGroupAdministratorRole;
ALTER ROLE ServerGroupReaderRole ADD MEMBER ServerGroupAdministratorRole;
GRANT SELECT ON sysmanagement_shared_server_groups TO ServerGroupReaderRole;
GRANT SELECT ON sysmanagement_shared_registered_servers TO ServerGroupReaderRole;
GRANT EXECUTE ON sp_sysmanagement_add_shared_server_group TO ServerGroupAdministratorRole;
GRANT EXECUTE ON sp_sysmanagement_add_shared_registered_server TO ServerGroupAdministratorRole;
COMMIT;
