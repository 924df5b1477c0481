-- The service's own copy of each record that it set aside. A replay reads this and never the
-- dead-letter topic, to which others can write.
CREATE TABLE dead_letter (
  id           uuid PRIMARY KEY,
  topic        text NOT NULL,
  origin       text NOT NULL,
  reason       text NOT NULL,
  -- Emptied when the letter is settled.
  body         bytea NOT NULL,
  set_aside_at timestamptz NOT NULL DEFAULT now(),
  settled_as   text CHECK (settled_as IN ('replayed', 'dismissed')),
  settled_by   text,
  settled_at   timestamptz
);
CREATE INDEX dead_letter_open ON dead_letter (set_aside_at) WHERE settled_as IS NULL;
