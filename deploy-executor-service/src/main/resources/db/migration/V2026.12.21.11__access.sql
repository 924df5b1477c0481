-- Why a login holds a right. A row is written before the statement that gives the right is sent.
CREATE TABLE access_claim (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    instance   text NOT NULL,
    login_sid  text NOT NULL,
    request_id uuid NOT NULL,
    claim      text NOT NULL
);
CREATE INDEX access_claim_by_login ON access_claim (instance, login_sid);

-- A generated password, encrypted, until it is fetched or expires.
CREATE TABLE generated_password (
    request_id uuid PRIMARY KEY,
    login      text NOT NULL,
    sealed     bytea NOT NULL,
    expires_at timestamptz NOT NULL
);
