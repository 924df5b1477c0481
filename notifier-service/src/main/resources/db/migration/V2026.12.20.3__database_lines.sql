-- What a request's mail will say of each database, kept until the request ends.
CREATE TABLE database_line (
  request_id uuid NOT NULL,
  position   int NOT NULL,
  run        int NOT NULL,
  line       text NOT NULL,
  PRIMARY KEY (request_id, position, run)
);
