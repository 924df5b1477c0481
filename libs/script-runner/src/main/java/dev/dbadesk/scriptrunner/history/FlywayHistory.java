package dev.dbadesk.scriptrunner.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.artifacts.MigrationVersion;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a Flyway history table says, with its deleted and undone migrations taken out. */
final class FlywayHistory {
  private static final String READ =
      "SELECT [version], [description], [type], [script], [checksum], [success] FROM %s ORDER BY [installed_rank];";

  /** A row of the table. A repeatable migration has no version. */
  record Row(
      @Nullable MigrationVersion version,
      String description,
      String type,
      String script,
      @Nullable Integer checksum,
      boolean success) {}

  private final Map<MigrationVersion, Row> versioned = new TreeMap<>();
  private final Map<String, Row> repeatable = new HashMap<>();
  private @Nullable MigrationVersion baseline;

  FlywayHistory(List<Row> rows) {
    rows.stream().filter(row -> !row.type().equals("SCHEMA")).forEach(this::replay);
  }

  static FlywayHistory read(Session session, String table) throws SQLException {
    return new FlywayHistory(
        session.query(
            READ.formatted(table),
            row ->
                new Row(
                    Optional.ofNullable(row.getString(1))
                        .flatMap(MigrationVersion::parse)
                        .orElse(null),
                    requireNonNullElse(row.getString(2), ""),
                    row.getString(3),
                    row.getString(4),
                    row.getObject(5, Integer.class),
                    row.getBoolean(6))));
  }

  private void replay(Row row) {
    boolean removes =
        row.success() && (row.type().equals("DELETE") || row.type().startsWith("UNDO"));
    if (row.version() == null) {
      repeatable.compute(
          MigrationName.fold(row.description()), (name, before) -> removes ? null : row);
    } else if (row.success() && row.type().endsWith("BASELINE")) {
      baseline = row.version();
    } else {
      versioned.compute(row.version(), (version, before) -> removes ? null : row);
    }
  }

  boolean isEmpty() {
    return versioned.isEmpty() && repeatable.isEmpty() && baseline == null;
  }

  Optional<MigrationVersion> baseline() {
    return Optional.ofNullable(baseline);
  }

  Collection<Row> versioned() {
    return versioned.values();
  }

  Optional<Row> failed() {
    return Stream.concat(versioned.values().stream(), repeatable.values().stream())
        .filter(row -> !row.success())
        .findFirst();
  }

  Optional<Row> find(MigrationName name) {
    return Optional.ofNullable(
        switch (name.kind()) {
          case VERSIONED -> versioned.get(requireNonNull(name.version()));
          case REPEATABLE -> repeatable.get(MigrationName.fold(name.description()));
          default -> null;
        });
  }
}
