-- Each sender's requests that have not ended.
CREATE INDEX request_backlog ON request (coalesce(submitted_by, ''))
  WHERE part_of IS NULL AND status NOT IN ('succeeded', 'failed', 'cancelled', 'rejected');
