package dev.dbadesk.stack;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.stack.servers.JdbcLogin;
import java.util.Map;

/** The content of stack.json. */
public record StackInfo(
    String url,
    String kafka,
    Map<String, String> tokens,
    String dropDir,
    String scriptRoot,
    String backupDir,
    String mailDir,
    String logDir,
    String artifactDir,
    Map<String, JdbcLogin> instances,
    JdbcLogin postgres,
    Map<String, String> services,
    Map<String, Long> pids) {

  public String token(Role role) {
    return requireNonNull(tokens.get(role.key()));
  }

  /** The sysadmin login of a sandbox instance. */
  public JdbcLogin instance(String name) {
    return requireNonNull(instances.get(name), name);
  }

  /** Signs a browser in to the portal. */
  public String signInLink(Role role) {
    return url + "/portal/sign-in?token=" + token(role);
  }
}
