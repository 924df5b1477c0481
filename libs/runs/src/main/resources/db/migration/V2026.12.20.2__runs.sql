-- A step is written here as running before it starts, so a crash cannot hide that it may have run.
-- Rows are only added, which is the cheapest durable write; a step's state is its latest.
CREATE TABLE step_change (
  request_id uuid NOT NULL,
  sequence   bigint GENERATED ALWAYS AS IDENTITY,
  run        int NOT NULL,
  steps      text NOT NULL,
  -- Whether the events for this row and all before it went into the outbox together with it.
  published  boolean NOT NULL,
  PRIMARY KEY (request_id, sequence)
);
