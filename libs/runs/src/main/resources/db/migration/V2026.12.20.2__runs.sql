-- A step is written here as running before it starts, so a crash cannot hide that it may have run.
CREATE TABLE step (
  request_id uuid NOT NULL,
  position   int NOT NULL,
  run        int NOT NULL,
  state      text NOT NULL,
  PRIMARY KEY (request_id, position)
);
