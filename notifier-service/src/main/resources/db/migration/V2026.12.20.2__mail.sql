-- The recipients that an unfinished mail is done with, so that a retry for the others spares them.
CREATE TABLE settled_recipient (
  mail_id text NOT NULL,
  address text NOT NULL,
  PRIMARY KEY (mail_id, address)
);
