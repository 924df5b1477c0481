-- What was last read of an instance, as JSON. Each area has a collector and permissions of its own.
CREATE TABLE instance_fact (
  instance text NOT NULL,
  area     text NOT NULL,
  facts    text NOT NULL,
  PRIMARY KEY (instance, area)
);

CREATE TABLE database_fact (
  instance       text NOT NULL,
  name           text NOT NULL,
  environment    text NOT NULL,
  state          text NOT NULL,
  recovery_model text,
  owner          text,
  facts          text NOT NULL,
  PRIMARY KEY (instance, name)
);
CREATE INDEX database_fact_of_instance ON database_fact (lower(instance), instance, name);
CREATE INDEX database_fact_by_name ON database_fact (lower(name), instance, name);

CREATE TABLE fact_change (
  id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  at            timestamptz NOT NULL DEFAULT now(),
  instance      text NOT NULL,
  environment   text NOT NULL,
  database_name text,
  property      text NOT NULL,
  old_value     text,
  new_value     text
);
CREATE INDEX fact_change_order ON fact_change (at, id);
CREATE INDEX fact_change_of_instance ON fact_change (lower(instance), at, id);
CREATE INDEX fact_change_of_environment ON fact_change (lower(environment), at, id);
CREATE INDEX fact_change_of_database ON fact_change (lower(database_name), at, id);
CREATE INDEX fact_change_of_property ON fact_change (lower(property), at, id);
