CREATE TABLE collection (
  instance   text PRIMARY KEY,
  due_at     timestamptz NOT NULL,
  -- Unique with the key, so that taking the row waits for a write that has locked it FOR KEY SHARE.
  token      uuid,
  held_until timestamptz NOT NULL DEFAULT '-infinity',
  report     text,
  UNIQUE (instance, token)
);

-- Each collector's last success on each instance.
CREATE TABLE collected (
  instance  text NOT NULL,
  collector text NOT NULL,
  at        timestamptz NOT NULL,
  PRIMARY KEY (instance, collector)
);

CREATE TABLE finding (
  id                  uuid PRIMARY KEY,
  check_name          text NOT NULL,
  instance            text NOT NULL,
  environment         text NOT NULL,
  subject             text NOT NULL,
  severity            text NOT NULL,
  message             text NOT NULL,
  opened_at           timestamptz NOT NULL DEFAULT now(),
  closed_at           timestamptz,
  acknowledged_until  timestamptz,
  acknowledged_by     text,
  acknowledged_reason text
);
CREATE UNIQUE INDEX finding_open ON finding (instance, check_name, subject) WHERE closed_at IS NULL;
CREATE INDEX finding_open_order ON finding (opened_at, id) WHERE closed_at IS NULL;
CREATE INDEX finding_order ON finding (opened_at, id);
CREATE INDEX finding_of_instance ON finding (lower(instance), opened_at, id);
CREATE INDEX finding_closed ON finding (closed_at) WHERE closed_at IS NOT NULL;
CREATE INDEX finding_acknowledged ON finding (acknowledged_until) WHERE closed_at IS NULL;
