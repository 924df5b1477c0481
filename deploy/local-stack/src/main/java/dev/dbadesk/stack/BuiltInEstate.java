package dev.dbadesk.stack;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.DeadPort;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.host.Secrets;
import dev.dbadesk.stack.samples.LegacyServer;
import dev.dbadesk.stack.samples.Samples;
import dev.dbadesk.stack.servers.JdbcLogin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The estate that every local stack has: five sandboxes, a dead instance, and perhaps a real
 * server.
 */
public final class BuiltInEstate {
  public static final String EXTERNAL_INSTANCE = "external-1";
  public static final String SCRIPT_SHARE = "\\\\files\\deploy";

  public static final int PARALLEL_RESTORES = 4;
  public static final String RETIRED_INSTANCE = "retired-1";

  private static final String NEGLECTED = "neglected";

  private static final List<Map<String, Object>> FROM_PROD = List.of(Map.of("environment", "prod"));

  private static final Map<String, Object> REHEARSAL = Map.of("on", "verify-1");

  /** A sandbox instance, of which each environment has one. */
  record Sandbox(String name, int port, JdbcLogin sysadmin, Map<String, Login> logins) {

    SandboxInstance start(Home home) throws Exception {
      List<Login> all = new ArrayList<>(logins.values());
      all.add(new Login(sysadmin.user(), sysadmin.password(), Login.Role.SYSADMIN));
      return SandboxInstance.start(
          name,
          Files.createDirectories(home.resolve("sandbox").resolve(name)),
          port,
          all,
          List.of(home.backupDir()));
    }
  }

  private final Home home;
  private final List<Sandbox> sandboxes = new ArrayList<>();
  private final Map<String, String> passwords = new LinkedHashMap<>();
  private final List<Map<String, Object>> instances = new ArrayList<>();
  private final List<Map<String, Object>> environments =
      new ArrayList<>(
          List.of(
              Map.of(
                  "name",
                  "qa",
                  "fileDrop",
                  true,
                  "rehearsal",
                  REHEARSAL,
                  "refresh",
                  Map.of("from", FROM_PROD)),
              Map.of(
                  "name",
                  "preprod",
                  "fileDrop",
                  false,
                  "after",
                  "qa",
                  "rehearsal",
                  REHEARSAL,
                  "refresh",
                  Map.of(
                      "from", FROM_PROD, "masking", SCRIPT_SHARE + "\\" + Samples.MASKING_FOLDER)),
              Map.of(
                  "name",
                  "prod",
                  "production",
                  true,
                  "open",
                  true,
                  "approvals",
                  1,
                  "after",
                  "preprod",
                  "rehearsal",
                  REHEARSAL),
              Map.of("name", "verify", "fileDrop", false),
              Map.of("name", NEGLECTED)));

  BuiltInEstate(Home home, Secrets secrets, DeadPort deadPort, @Nullable JdbcLogin external) {
    this.home = home;
    for (String environment : List.of("qa", "preprod", "prod", "verify")) {
      addSandbox(environment, environment, secrets, Map.of());
    }
    addSandbox("legacy", NEGLECTED, secrets, LegacyServer.settings(home));
    addRetired(deadPort, secrets);
    if (external != null) {
      addExternal(external);
    }
  }

  List<Sandbox> sandboxes() {
    return sandboxes;
  }

  /** The environment variables that the file refers to. */
  Map<String, String> passwords() {
    return passwords;
  }

  void write(Path file) {
    PrivateFiles.writeYaml(
        file,
        Map.of(
            "environments",
            environments,
            "instances",
            instances,
            "scriptRoots",
            List.of(Map.of("path", home.scriptRoot().toString(), "aliases", List.of(SCRIPT_SHARE))),
            "backupRoots",
            List.of(home.backupDir().toString()),
            "mail",
            Map.of("domains", List.of("example.com"), "dbas", List.of(Role.DBA.email()))));
  }

  private void addSandbox(
      String stem, String environment, Secrets secrets, Map<String, Object> settings) {
    int port = Ports.free();
    String url = "jdbc:sqlserver://" + Ports.HOST + ":" + port + ";encrypt=false";
    Map<String, Login> logins = new TreeMap<>();
    Map<String, Object> described = new TreeMap<>();
    Map.of("deploy", Login.Role.DEPLOYER, "read", Login.Role.READER, "admin", Login.Role.SYSADMIN)
        .forEach(
            (use, role) -> {
              Login login = new Login("desk_" + use, secrets.get(stem + "." + use), role);
              logins.put(use, login);
              described.put(use, describe(stem + "_" + use, login.name(), login.password()));
            });
    Sandbox sandbox =
        new Sandbox(stem + "-1", port, new JdbcLogin(url, "sa", secrets.get(stem + ".sa")), logins);
    sandboxes.add(sandbox);
    Map<String, Object> entry = new TreeMap<>(settings);
    entry.putAll(
        Map.of(
            "name",
            sandbox.name(),
            "aliases",
            List.of("sql" + stem + "01\\app"),
            "environment",
            environment,
            "url",
            url,
            "logins",
            described,
            "restores",
            Map.of("backupDir", home.backupDir().toString(), "parallel", PARALLEL_RESTORES)));
    instances.add(entry);
  }

  private void addRetired(DeadPort port, Secrets secrets) {
    instances.add(
        Map.of(
            "name",
            RETIRED_INSTANCE,
            "environment",
            NEGLECTED,
            "url",
            "jdbc:sqlserver://%s:%d;encrypt=false;loginTimeout=1"
                .formatted(Ports.HOST, port.number()),
            "logins",
            Map.of(
                "admin", describe("retired_admin", "desk_admin", secrets.get("retired.admin")))));
  }

  private void addExternal(JdbcLogin server) {
    Map<String, String> login = describe("external", server.user(), server.password());
    environments.add(Map.of("name", "external", "fileDrop", true));
    instances.add(
        Map.of(
            "name",
            EXTERNAL_INSTANCE,
            "environment",
            "external",
            "url",
            server.jdbcUrl(),
            "logins",
            Map.of("deploy", login, "read", login, "admin", login)));
  }

  private Map<String, String> describe(String key, String user, String password) {
    String variable = "LOCAL_" + key.toUpperCase(Locale.ROOT) + "_PASSWORD";
    passwords.put(variable, password);
    return Map.of("user", user, "password", "${" + variable + "}");
  }
}
