ALTER TABLE request
  ADD ticket          text,
  ADD override_reason text,
  ADD promoted_from   uuid,
  ADD part_of         uuid;
CREATE INDEX request_ticket ON request (lower(ticket), submitted_at, id) WHERE ticket IS NOT NULL;
CREATE INDEX request_part ON request (part_of, submitted_at, id) WHERE part_of IS NOT NULL;
CREATE INDEX request_promoted ON request (promoted_from) WHERE promoted_from IS NOT NULL;
CREATE INDEX request_overridden ON request (submitted_at, id) WHERE override_reason IS NOT NULL;

CREATE TABLE version_change (
  request_id  uuid NOT NULL,
  instance    text NOT NULL,
  database    text NOT NULL,
  environment text NOT NULL,
  tag         text NOT NULL,
  version     text,
  rollback    boolean NOT NULL,
  at          timestamptz NOT NULL,
  PRIMARY KEY (request_id, instance, database)
);
CREATE INDEX version_latest ON version_change (lower(database), lower(instance), at DESC);

CREATE TABLE audit_entry (
  seq         bigint PRIMARY KEY,
  recorded_at timestamptz NOT NULL,
  fact        text NOT NULL UNIQUE,
  at          timestamptz NOT NULL,
  action      text NOT NULL,
  actor       text,
  reason      text,
  message     text NOT NULL,
  request_id  uuid NOT NULL,
  part_of     uuid,
  kind        text,
  tag         text,
  target      text,
  environment text,
  database    text,
  requestor   text,
  ticket      text,
  checksum    text,
  previous    text NOT NULL,
  hash        text NOT NULL,
  seal        text
);
CREATE INDEX audit_request ON audit_entry (request_id, seq);
CREATE INDEX audit_part ON audit_entry (part_of, seq) WHERE part_of IS NOT NULL;
CREATE INDEX audit_action ON audit_entry (action, seq);
CREATE INDEX audit_actor ON audit_entry (lower(actor), seq);
CREATE INDEX audit_tag ON audit_entry (lower(tag), seq);
CREATE INDEX audit_ticket ON audit_entry (lower(ticket), seq) WHERE ticket IS NOT NULL;
CREATE INDEX audit_at ON audit_entry (at);

CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The audit log is append-only, so it refuses %.', TG_OP USING ERRCODE = 'insufficient_privilege';
END
$$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entry
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
-- Also in a session whose session_replication_role turns other triggers off.
ALTER TABLE audit_entry ENABLE ALWAYS TRIGGER append_only;
