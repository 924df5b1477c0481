CREATE TABLE request (
  id              uuid PRIMARY KEY,
  position        bigint GENERATED ALWAYS AS IDENTITY,
  target          text NOT NULL,
  tag_key         text NOT NULL,
  status          text NOT NULL,
  not_before      timestamptz,
  -- The latest status event, whole.
  state           text NOT NULL,
  payload         text NOT NULL,
  planned_steps   text NOT NULL,
  idempotency_key text UNIQUE,
  body_sha256     text NOT NULL
);
CREATE INDEX request_tag ON request (target, tag_key, position);
CREATE INDEX request_due ON request (not_before) WHERE status = 'scheduled';
CREATE UNIQUE INDEX request_live_tag ON request (target, tag_key)
  WHERE status NOT IN ('failed', 'cancelled', 'rejected');

CREATE TABLE step (
  request_id uuid NOT NULL,
  position   int NOT NULL,
  run        int NOT NULL,
  ended      boolean NOT NULL,
  state      text NOT NULL,
  PRIMARY KEY (request_id, position)
);

-- The last place in line that was handed out for each worker service and target.
CREATE TABLE lane (
  worker   text NOT NULL,
  target   text NOT NULL,
  sequence bigint NOT NULL,
  PRIMARY KEY (worker, target)
);

CREATE TABLE drop_file (
  archived_name text PRIMARY KEY,
  request_id    uuid REFERENCES request,
  refusal       text,
  -- The status that its result file gives, and whether that is the last word.
  reported      text NOT NULL DEFAULT '',
  closed        boolean NOT NULL DEFAULT false
);
CREATE INDEX drop_file_open ON drop_file (archived_name) WHERE NOT closed;
