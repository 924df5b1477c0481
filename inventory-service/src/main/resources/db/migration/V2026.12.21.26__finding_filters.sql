-- Without these, a filter that matches little reads the whole history.
CREATE INDEX finding_of_environment ON finding (lower(environment), opened_at, id);
CREATE INDEX finding_of_subject ON finding (lower(subject), opened_at, id);
CREATE INDEX finding_of_check ON finding (lower(check_name), opened_at, id);
