package dev.dbadesk.portal;

import dev.dbadesk.estate.Caller;
import java.util.Set;

/** Who is signed in. The API decides what they may do; this only decides what to offer. */
public record Viewer(String name, String email, Set<String> roles) {
  public boolean has(String role) {
    return new Caller(name, email, roles).has(role);
  }

  public boolean hasIn(String role, String environment) {
    return new Caller(name, email, roles).has(role, environment);
  }

  public boolean maySubmit() {
    return has(Caller.REQUESTER) || has(Caller.DBA);
  }

  /** Whether they may read what is kept for DBAs and auditors. */
  public boolean oversees() {
    return has(Caller.DBA) || has(Caller.AUDITOR);
  }
}
