CREATE TABLE schedule (
  id              uuid PRIMARY KEY,
  name            text NOT NULL,
  -- What its creator gave, whole. It never changes, and may hold secret variables.
  definition      text NOT NULL,
  paused          boolean NOT NULL DEFAULT false,
  -- Null while it is paused, and once it has no firing left.
  next_at         timestamptz,
  last_firing     text,
  last_request_id uuid REFERENCES request,
  mailed_at       timestamptz
);
CREATE UNIQUE INDEX schedule_name ON schedule (lower(name));
CREATE INDEX schedule_due ON schedule (next_at);
