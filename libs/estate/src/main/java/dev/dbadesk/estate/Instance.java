package dev.dbadesk.estate;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A registered SQL Server instance. */
public record Instance(
    String name,
    List<String> aliases,
    Environment environment,
    String url,
    Map<Login.Purpose, Login> logins,
    RestoreSettings restores,
    FleetSettings fleet) {
  public Optional<Login> login(Login.Purpose purpose) {
    return Optional.ofNullable(logins.get(purpose));
  }

  /** The name alone, because a URL can hold a secret. */
  @Override
  public String toString() {
    return name;
  }
}
