-- The id is a hash of the cookie, and the token is encrypted with a key that only the cookie gives.
CREATE TABLE portal_session (
  id text PRIMARY KEY,
  sealed_token text NOT NULL,
  expires_at timestamptz NOT NULL
);
