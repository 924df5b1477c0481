-- Where each request's trace has got to in this service, for work that goes on later or elsewhere.
CREATE TABLE request_trace (
  request_id  uuid PRIMARY KEY,
  traceparent text NOT NULL,
  updated_at  timestamptz NOT NULL DEFAULT now()
);
