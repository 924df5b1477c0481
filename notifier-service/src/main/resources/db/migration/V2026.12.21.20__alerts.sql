-- The open findings, each as its last event told it.
CREATE TABLE open_finding (
  id      uuid PRIMARY KEY,
  finding text NOT NULL,
  worst   text NOT NULL
);

-- What a channel has yet to tell. A channel is the urgent mail, the digest or a webhook.
CREATE TABLE finding_news (
  position    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  channel     text NOT NULL,
  finding_id  uuid NOT NULL,
  finding     text NOT NULL,
  received_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX finding_news_channel ON finding_news (channel, received_at);
CREATE INDEX finding_news_finding ON finding_news (finding_id);

CREATE TABLE channel_turn (
  channel text PRIMARY KEY,
  at      timestamptz NOT NULL
);
INSERT INTO channel_turn VALUES ('digest', now());

CREATE TABLE webhook_call (
  position   bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id         uuid NOT NULL UNIQUE,
  webhook    text NOT NULL,
  body       text NOT NULL,
  tries      int NOT NULL DEFAULT 0,
  created_at timestamptz NOT NULL DEFAULT now(),
  due_at     timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX webhook_call_order ON webhook_call (webhook, position);
