-- Whose a request is. A server's message may hold an escaped NUL, which the JSON operators refuse.
ALTER TABLE request
  ADD submitted_by text GENERATED ALWAYS AS
    (replace(state, '\u0000', '\u0020')::json -> 'request' ->> 'submittedBy') STORED,
  ADD requestor text GENERATED ALWAYS AS
    (lower(replace(state, '\u0000', '\u0020')::json -> 'request' ->> 'requestor')) STORED;
CREATE INDEX request_submitter ON request (submitted_by, position);
CREATE INDEX request_requestor ON request (requestor, position);
CREATE INDEX request_in_doubt ON request (position) WHERE status = 'needs-attention';
