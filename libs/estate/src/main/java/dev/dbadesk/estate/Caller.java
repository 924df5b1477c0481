package dev.dbadesk.estate;

import java.util.List;
import java.util.Set;

/** Someone who holds a token. */
public record Caller(String name, String email, Set<String> roles)
    implements java.security.Principal {
  public static final String REQUESTER = "requester";
  public static final String APPROVER = "approver";
  public static final String DBA = "dba";
  public static final String AUDITOR = "auditor";
  static final List<String> ROLES = List.of(REQUESTER, APPROVER, DBA, AUDITOR);

  public boolean has(String role) {
    return roles.contains(role);
  }

  @Override
  public String getName() {
    return name;
  }
}
