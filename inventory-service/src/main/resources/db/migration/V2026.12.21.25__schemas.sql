-- Each watched database as it was last read. parts and changes are JSON.
CREATE TABLE schema_watch (
  instance    text NOT NULL,
  database    text NOT NULL,
  environment text NOT NULL,
  fingerprint text NOT NULL,
  looked_at   timestamptz NOT NULL,
  read_at     timestamptz NOT NULL,
  parts       text NOT NULL,
  changes     text,
  drifted     int NOT NULL DEFAULT 0,
  PRIMARY KEY (instance, database)
);

CREATE TABLE schema_acceptance (
  instance    text NOT NULL,
  database    text NOT NULL,
  accepted_at timestamptz NOT NULL DEFAULT now(),
  accepted_by text NOT NULL,
  reason      text NOT NULL,
  changes     text NOT NULL
);
CREATE INDEX schema_acceptance_newest ON schema_acceptance (instance, database, accepted_at);

-- When the desk took back access that it had given for a time.
CREATE TABLE access_withdrawal (
  instance text NOT NULL,
  at       timestamptz NOT NULL,
  PRIMARY KEY (instance, at)
);

CREATE INDEX request_by_end ON request (target, ended_at);
