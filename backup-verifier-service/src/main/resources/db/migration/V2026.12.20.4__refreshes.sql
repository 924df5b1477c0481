-- What a refresh keeps of a database that it drops first. The row is written before the drop and
-- removed when a copy is in place, so it outlives a crash and a failed request.
CREATE TABLE inheritance (
  instance     text NOT NULL,
  database_key text NOT NULL,
  state        text NOT NULL,
  PRIMARY KEY (instance, database_key)
);
