-- The latest that the executor has told of the work that a request left for later.
CREATE TABLE follow_up (
  request_id uuid PRIMARY KEY,
  revision   int NOT NULL,
  state      text NOT NULL
);
