-- From here on, not_before is when a waiting request is next looked at.
ALTER TABLE request
  ADD part_of         uuid,
  ADD environment     text,
  -- Of a deployment that is not a part.
  ADD release         text,
  ADD findings        text NOT NULL DEFAULT '[]',
  ADD cancelled_by    text,
  -- The last run for which the approvers were called.
  ADD approvers_told  int NOT NULL DEFAULT 0;
UPDATE request SET
  environment = lower(state::json -> 'request' ->> 'environment'),
  release = CASE WHEN state::json -> 'request' ->> 'kind' = 'deploy' THEN state::json -> 'request' ->> 'checksum' END;
CREATE INDEX request_part ON request (part_of, position) WHERE part_of IS NOT NULL;
CREATE INDEX request_release ON request (release, environment) WHERE status = 'succeeded';
DROP INDEX request_due;
CREATE INDEX request_due ON request (not_before) WHERE status IN ('scheduled', 'awaiting-approval');
