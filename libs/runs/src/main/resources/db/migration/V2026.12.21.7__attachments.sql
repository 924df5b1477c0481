-- A file that a request has left in the artifact store, besides its log.
CREATE TABLE attachment (
  request_id uuid NOT NULL,
  name       text NOT NULL,
  sha256     text NOT NULL,
  size       bigint NOT NULL,
  PRIMARY KEY (request_id, name)
);
