-- Each instance's last comparison with its baseline.
CREATE TABLE baseline_check (
    instance   text PRIMARY KEY,
    checked_at timestamptz NOT NULL,
    status     text NOT NULL,
    host       text NOT NULL,
    drift      text NOT NULL
);
