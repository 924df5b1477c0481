-- What the identity provider last said of each person.
CREATE TABLE person (
  subject text PRIMARY KEY,
  name    text NOT NULL,
  groups  text[] NOT NULL,
  seen_at timestamptz NOT NULL
);
CREATE INDEX person_name ON person (name, seen_at);

CREATE TABLE sign_on (
  token_sha256 text PRIMARY KEY,
  name         text NOT NULL,
  email        text NOT NULL,
  groups       text[] NOT NULL,
  expires_at   timestamptz NOT NULL
);
