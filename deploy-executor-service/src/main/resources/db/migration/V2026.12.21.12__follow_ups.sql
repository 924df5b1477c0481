-- Work that a request has left for later. It is written before the change that it undoes.
CREATE TABLE follow_up (
  request_id   uuid PRIMARY KEY,
  request      text NOT NULL,
  what         text NOT NULL,
  data         text NOT NULL,
  due_at       timestamptz NOT NULL,
  next_try_at  timestamptz NOT NULL,
  ended_by     text,
  failed_tries int NOT NULL DEFAULT 0,
  alerted_at   timestamptz,
  message      text,
  done_at      timestamptz,
  revision     int NOT NULL DEFAULT 1
);
CREATE INDEX follow_up_open ON follow_up (next_try_at) WHERE done_at IS NULL;

-- An Agent job that a window keeps quiet, and its state before the first of any overlapping windows.
CREATE TABLE job_hold (
  instance    text NOT NULL,
  job_id      uuid NOT NULL,
  request_id  uuid NOT NULL,
  name        text NOT NULL,
  was_enabled boolean NOT NULL,
  PRIMARY KEY (instance, job_id, request_id)
);
