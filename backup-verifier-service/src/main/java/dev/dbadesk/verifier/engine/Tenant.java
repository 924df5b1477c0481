package dev.dbadesk.verifier.engine;

import java.util.UUID;

/** The throwaway logins of a copy: one that scripts run as, and one that only owns the database. */
public record Tenant(String login, String owner) {
  static Tenant fresh() {
    String login = "dbadesk_rehearsal_" + UUID.randomUUID().toString().replace("-", "");
    return new Tenant(login, login + "_owner");
  }
}
