-- Every service's schema holds these tables. Migrations are numbered by date, so that this
-- library's and a service's own make one sequence.

CREATE TABLE outbox (
  position   bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  topic      text NOT NULL,
  key        bytea,
  headers    text NOT NULL,
  body       bytea,
  created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE inbox (
  event_id    uuid PRIMARY KEY,
  received_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE work_item (
  id           text PRIMARY KEY,
  lane         text NOT NULL,
  sequence     bigint NOT NULL,
  payload      text NOT NULL,
  received_at  timestamptz NOT NULL DEFAULT now(),
  -- The fencing token: only the holder of the latest claim may write.
  claims       int NOT NULL DEFAULT 0,
  leased_until timestamptz NOT NULL DEFAULT '-infinity',
  cancelled_by text,
  finished_at  timestamptz
);
CREATE INDEX work_item_lane ON work_item (lane, sequence);
CREATE INDEX work_item_open ON work_item (lane) WHERE finished_at IS NULL;
