CREATE TABLE api_token (
  id uuid PRIMARY KEY,
  sha256 text NOT NULL UNIQUE,
  name text NOT NULL,
  owner text NOT NULL,
  email text NOT NULL,
  roles text[] NOT NULL,
  issued_at timestamptz NOT NULL DEFAULT now(),
  expires_at timestamptz NOT NULL,
  used_at timestamptz,
  revoked_at timestamptz,
  revoked_by text
);

CREATE INDEX api_token_by_owner ON api_token (owner);
