package dev.dbadesk.manifests;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.EstateFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A service, by its name in the chart and the compose file. */
enum Service {
  INTAKE("request-intake-service"),
  EXECUTOR("deploy-executor-service"),
  VERIFIER("backup-verifier-service"),
  NOTIFIER("notifier-service"),
  INVENTORY("inventory-service");

  private static final Map<Service, Settings> SETTINGS = new ConcurrentHashMap<>();

  final String module;

  Service(String module) {
    this.module = module;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  Settings settings() {
    return SETTINGS.computeIfAbsent(
        this, service -> new Settings(Checkout.file(module + "/target/quarkus-app")));
  }

  /** Reads the estate as this service does at start-up. */
  Estate readEstate(Path file, Map<String, String> variables) {
    return settings().isTrue("dbadesk.logs-in-to-instances")
        ? EstateFile.read(List.of(file), variables)
        : EstateFile.readWithoutPasswords(List.of(file), variables);
  }

  /** The variables that are neither a setting of this service nor named in its estate. */
  List<String> unread(Collection<String> variables, String estate) {
    return variables.stream()
        .filter(name -> !settings().reads(name) && !estate.contains("${" + name + "}"))
        .toList();
  }
}
