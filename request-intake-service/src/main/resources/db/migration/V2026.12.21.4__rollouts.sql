-- The rollout whose other parts a request may run beside, each in its own database.
ALTER TABLE request ADD beside uuid;
CREATE INDEX request_rolling ON request (position)
  WHERE worker = 'intake' AND status IN ('queued', 'running', 'needs-attention');

-- Each place that a rollout goes to: an instance to be surveyed, or a database to deploy to.
CREATE TABLE rollout_stop (
  rollout_id uuid NOT NULL REFERENCES request,
  survey     boolean NOT NULL,
  position   int NOT NULL,
  instance   text NOT NULL,
  database   text CHECK ((database IS NULL) = survey),
  -- Its step, as last published.
  step       text NOT NULL,
  part_id    uuid REFERENCES request,
  PRIMARY KEY (rollout_id, survey, position)
);
