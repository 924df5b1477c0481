CREATE TABLE request (
  id           uuid PRIMARY KEY,
  kind         text NOT NULL,
  tag          text NOT NULL,
  target       text NOT NULL,
  environment  text NOT NULL,
  database     text,
  requestor    text NOT NULL,
  submitted_by text,
  channel      text NOT NULL,
  submitted_at timestamptz NOT NULL,
  checksum     text,
  resumes      uuid,
  run          int NOT NULL,
  status       text NOT NULL,
  message      text,
  started_at   timestamptz,
  ended_at     timestamptz
);

-- Each filter's index ends with the list's order, so that a page is read and not sorted.
CREATE INDEX request_newest ON request (submitted_at, id);
CREATE INDEX request_tag ON request (lower(tag), submitted_at, id);
CREATE INDEX request_target ON request (lower(target), submitted_at, id);
CREATE INDEX request_environment ON request (lower(environment), submitted_at, id);
CREATE INDEX request_database ON request (lower(database), submitted_at, id);
CREATE INDEX request_requestor ON request (lower(requestor), submitted_at, id);
CREATE INDEX request_kind ON request (lower(kind), submitted_at, id);
CREATE INDEX request_status ON request (status, submitted_at, id);

CREATE TABLE status_change (
  request_id uuid NOT NULL REFERENCES request,
  event_id   uuid NOT NULL,
  changed_at timestamptz NOT NULL,
  run        int NOT NULL,
  stage      int NOT NULL,
  status     text NOT NULL,
  message    text,
  PRIMARY KEY (request_id, event_id)
);

-- No foreign key: a step's outcome can arrive before anything else of its request.
CREATE TABLE step_outcome (
  request_id      uuid NOT NULL,
  position        int NOT NULL,
  run             int NOT NULL,
  tag             text NOT NULL,
  target          text NOT NULL,
  name            text NOT NULL,
  status          text NOT NULL,
  checksum        text,
  started_at      timestamptz,
  ended_at        timestamptz NOT NULL,
  duration_millis bigint,
  message         text,
  error_number    int,
  error_message   text,
  error_file      text,
  error_line      int,
  skip_reason     text,
  partly_applied  boolean NOT NULL,
  PRIMARY KEY (request_id, position, run)
);

CREATE INDEX step_newest ON step_outcome (ended_at, request_id, position, run);
CREATE INDEX step_tag ON step_outcome (lower(tag), ended_at);
CREATE INDEX step_target ON step_outcome (lower(target), ended_at);
-- A path can be longer than an index entry may be.
CREATE INDEX step_name ON step_outcome (md5(lower(name)), ended_at);
-- Most steps succeed, and step_newest finds those.
CREATE INDEX step_status ON step_outcome (status, ended_at) WHERE status <> 'succeeded';
