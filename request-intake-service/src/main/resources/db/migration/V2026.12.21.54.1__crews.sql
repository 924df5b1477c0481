-- Tells whether a target's line holds another crew, or a held request, without reading the line.
CREATE INDEX request_crew
  ON request (target, (CASE WHEN held THEN '' ELSE worker || coalesce(CAST(beside AS text), '') END))
  WHERE status IN ('queued', 'running') AND worker <> 'intake';
