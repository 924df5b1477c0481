package dev.dbadesk.catalog.settings;

import org.jspecify.annotations.Nullable;

/** A row of sys.dm_server_services. */
public record Service(
    String name, @Nullable String account, @Nullable String status, @Nullable String startup) {
  /** The name is translated, but for the brand and the instance in brackets. */
  boolean namesEngine() {
    return name.startsWith("SQL Server (") || name.equals("MSSQLSERVER");
  }

  boolean namesAgent() {
    return name.matches("(?i)[^(]*\\bAgente?\\b.*");
  }
}
