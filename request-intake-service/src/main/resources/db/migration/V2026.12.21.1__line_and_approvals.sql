-- A request takes a turn each time it is queued. It is held while its worker has not been told of it.
CREATE SEQUENCE turn;
ALTER TABLE request
  ADD worker     text NOT NULL DEFAULT 'executor',
  ADD turn       bigint NOT NULL DEFAULT 0,
  ADD held       boolean NOT NULL DEFAULT false,
  ADD resumption text;
CREATE INDEX request_line ON request (target, turn) WHERE status IN ('queued', 'running');
CREATE INDEX request_held ON request (target) WHERE held AND status = 'queued';
CREATE INDEX request_restores ON request (target, turn) WHERE worker = 'verifier';

CREATE TABLE approval_needed (
  request_id      uuid PRIMARY KEY REFERENCES request,
  needed          int NOT NULL CHECK (needed > 0),
  submitter_email text
);

CREATE TABLE approval (
  request_id uuid NOT NULL REFERENCES approval_needed,
  position   bigint GENERATED ALWAYS AS IDENTITY,
  decision   text NOT NULL,
  PRIMARY KEY (request_id, position)
);
