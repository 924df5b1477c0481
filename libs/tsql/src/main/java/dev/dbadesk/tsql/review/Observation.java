package dev.dbadesk.tsql.review;

import dev.dbadesk.tsql.Position;

/**
 * A place where a rule applies.
 *
 * @param subject the object's name, or empty. It never comes from a string, which may be a secret.
 */
public record Observation(Rule rule, Position position, String subject) {
  public String message() {
    return (subject.isEmpty() ? "" : subject + ": ") + rule.why() + " " + rule.saferForm();
  }
}
