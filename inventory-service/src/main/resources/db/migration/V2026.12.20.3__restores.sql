ALTER TABLE request ADD COLUMN source text;

ALTER TABLE status_change ADD COLUMN log_sha256 text;

ALTER TABLE step_outcome
  ADD COLUMN outcome         text,
  ADD COLUMN source          text,
  ADD COLUMN restored_to     timestamp,
  ADD COLUMN size_bytes      bigint,
  ADD COLUMN restore_millis  bigint,
  ADD COLUMN check_millis    bigint,
  ADD COLUMN evidence_sha256 text;

CREATE INDEX step_of_database ON step_outcome (source, name, ended_at) WHERE source IS NOT NULL;
CREATE INDEX step_passed ON step_outcome (source, name, ended_at) WHERE outcome = 'passed';

-- The user databases that an instance had when a request looked.
CREATE TABLE sighting (
  instance   text NOT NULL,
  seen_at    timestamptz NOT NULL,
  request_id uuid NOT NULL,
  databases  text[] NOT NULL,
  PRIMARY KEY (instance, seen_at, request_id)
);

CREATE INDEX sighting_request ON sighting (request_id);

-- A time at which an instance lacked a database that it had had.
CREATE TABLE database_gone (
  instance text NOT NULL,
  database text NOT NULL,
  gone_at  timestamptz NOT NULL,
  PRIMARY KEY (instance, database, gone_at)
);

-- Each try at proving a database's backups. The one definition of a proof is "proves".
CREATE VIEW attempt AS
SELECT s.request_id, s.position, s.run, s.tag, s.target, s.source, s.name AS database,
  s.started_at, s.ended_at, s.duration_millis, s.restored_to, s.size_bytes, s.restore_millis,
  s.check_millis, s.evidence_sha256, s.error_number, r.requestor,
  coalesce(s.error_message, s.message) AS message,
  s.outcome = 'passed' AND s.status = 'succeeded' AS proves,
  CASE
    WHEN s.outcome <> 'passed' OR s.outcome = 'passed' AND s.status = 'succeeded' THEN s.outcome
    WHEN s.status = 'skipped' THEN 'skipped'
    ELSE 'unknown'
  END AS outcome
FROM step_outcome s JOIN request r ON r.id = s.request_id
WHERE r.kind = 'verify-backups';
