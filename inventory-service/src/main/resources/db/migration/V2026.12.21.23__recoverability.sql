-- A mirror of each instance's msdb.dbo.backupset. A row that no plan can use has only its keys.
CREATE TABLE backup_history (
  instance              text NOT NULL,
  set_id                int NOT NULL,
  uuid                  text,
  database              text,
  type                  text,
  first_lsn             numeric(25),
  last_lsn              numeric(25),
  checkpoint_lsn        numeric(25),
  database_backup_lsn   numeric(25),
  differential_base_lsn numeric(25),
  differential_base     text,
  first_fork            text,
  last_fork             text,
  fork_point_lsn        numeric(25),
  copy_only             boolean,
  damaged               boolean,
  bulk_logged           boolean,
  usable                boolean,
  started_at            timestamptz,
  finished_at           timestamptz,
  size_bytes            bigint,
  media                 text,
  PRIMARY KEY (instance, set_id)
);

CREATE INDEX backup_of_database ON backup_history (instance, database, finished_at);
CREATE INDEX backup_to_start_from ON backup_history (instance, database, finished_at)
  WHERE type = 'FULL' AND usable AND NOT copy_only;

-- How far each mirror has come.
CREATE TABLE backup_history_mark (
  instance text PRIMARY KEY,
  sets     int NOT NULL,
  top_id   int NOT NULL,
  top_uuid text NOT NULL,
  read_at  timestamptz NOT NULL
);

-- Each user database as it was last judged. "sources" are the instances whose history was merged.
CREATE TABLE recoverability (
  instance              text NOT NULL,
  database              text NOT NULL,
  environment           text NOT NULL,
  recovery_model        text NOT NULL,
  group_id              text,
  created_at            timestamptz NOT NULL,
  sources               text[] NOT NULL,
  status                text NOT NULL,
  problems              text[] NOT NULL,
  as_of                 timestamptz NOT NULL,
  stale_at              timestamptz NOT NULL,
  restorable_to         timestamptz,
  backups_to_restore    int NOT NULL,
  break_reason          text,
  break_message         text,
  rpo_seconds           bigint NOT NULL,
  rto_seconds           bigint,
  proved_within_seconds bigint NOT NULL,
  PRIMARY KEY (instance, database)
);

CREATE INDEX recoverability_of_group ON recoverability (group_id) WHERE group_id IS NOT NULL;
