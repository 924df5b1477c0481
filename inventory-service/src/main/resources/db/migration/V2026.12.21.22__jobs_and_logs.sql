CREATE TABLE failed_job (
  instance         text NOT NULL,
  job_id           uuid NOT NULL,
  environment      text NOT NULL,
  name             text NOT NULL,
  started_at       timestamptz NOT NULL,
  duration_seconds bigint NOT NULL,
  step_id          int,
  step_name        text,
  message          text NOT NULL,
  PRIMARY KEY (instance, job_id)
);
CREATE INDEX failed_job_order ON failed_job (started_at, instance, job_id);

-- The last line that has been stored from each log.
CREATE TABLE error_log_mark (
  instance   text NOT NULL,
  log        text NOT NULL,
  position   bigint NOT NULL,
  local_time timestamp NOT NULL,
  digest     uuid NOT NULL,
  at         timestamptz NOT NULL,
  read_at    timestamptz NOT NULL,
  PRIMARY KEY (instance, log)
);

CREATE TABLE error_log_line (
  id           bigint GENERATED ALWAYS AS IDENTITY,
  instance     text NOT NULL,
  environment  text NOT NULL,
  log          text NOT NULL,
  position     bigint NOT NULL,
  at           timestamptz NOT NULL,
  source       text NOT NULL,
  text         text NOT NULL,
  error_number int,
  severity     int,
  stored_at    timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (instance, log, position)
);
CREATE INDEX error_log_order ON error_log_line (at, id);
CREATE INDEX error_log_of_instance ON error_log_line (lower(instance), at, id);
CREATE INDEX error_log_of_environment ON error_log_line (lower(environment), at, id);
CREATE INDEX error_log_of_agent ON error_log_line (at, id) WHERE log = 'agent';
CREATE INDEX error_log_errors ON error_log_line (severity, at) WHERE severity IS NOT NULL;
CREATE INDEX error_log_severe ON error_log_line (instance, at) WHERE severity >= 17;

-- Search works without pg_trgm, only slowly, so a database that refuses it must still open.
DO $$
BEGIN
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  EXECUTE format(
    'CREATE INDEX error_log_text ON error_log_line USING gin (text %s.gin_trgm_ops)',
    (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pg_trgm'));
EXCEPTION WHEN insufficient_privilege OR undefined_file OR feature_not_supported THEN
  RAISE WARNING 'Error logs have no text index, for want of pg_trgm: %', SQLERRM;
END
$$;
