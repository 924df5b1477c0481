-- A database that the desk is making on a target. The row is written before the database exists and
-- removed when nothing is left to clear up, so it is the desk's only licence to drop one.
CREATE TABLE copy (
  instance text NOT NULL,
  name     text NOT NULL,
  state    text NOT NULL,
  PRIMARY KEY (instance, name)
);

-- What restore-folder has put in place, so that sending it again does only what is left.
CREATE TABLE placed (
  instance     text NOT NULL,
  database_key text NOT NULL,
  tag          text NOT NULL,
  chain        text NOT NULL,
  first_file   text NOT NULL,
  PRIMARY KEY (instance, database_key)
);

-- When each database last had its turn in a verification, however that went.
CREATE TABLE verification_turn (
  source       text NOT NULL,
  database_key text NOT NULL,
  at           timestamptz NOT NULL,
  PRIMARY KEY (source, database_key)
);
