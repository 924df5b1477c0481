package dev.dbadesk.stack;

import java.util.Locale;

/** The roles for which the stack makes a token. */
public enum Role {
  REQUESTER,
  APPROVER,
  DBA,
  AUDITOR;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String email() {
    return key() + "@example.com";
  }
}
