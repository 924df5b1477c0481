package dev.dbadesk.intake.restore;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.intake.request.Describer;
import dev.dbadesk.intake.request.Request;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows a {@code refresh-tables} request's filters, of which its payload has only checksums. */
@Singleton
class TablesDescriber implements Describer {
  /** As the request's own fields. */
  record Parameters(
      String source,
      String sourceDatabase,
      String database,
      List<String> tables,
      Map<String, String> filters) {}

  private final ArtifactStore store;

  TablesDescriber(ArtifactStore store) {
    this.store = store;
  }

  @Override
  public String kind() {
    return RefreshTablesPayload.KIND;
  }

  @Override
  public Object parameters(Request request) {
    RefreshTablesPayload payload = (RefreshTablesPayload) request.payload();
    Map<String, String> filters = new LinkedHashMap<>();
    for (RefreshTablesPayload.Table table : payload.tables()) {
      if (table.filter() != null) {
        filters.put(table.label(), text(table.filter()));
      }
    }
    return new Parameters(
        payload.source(),
        payload.sourceDatabase(),
        payload.database(),
        payload.tables().stream().map(RefreshTablesPayload.Table::label).toList(),
        filters);
  }

  @Override
  public List<String> forApprovers(Request request) {
    RefreshTablesPayload payload = (RefreshTablesPayload) request.payload();
    return payload.tables().stream()
        .map(
            table ->
                "Replaces every row of %s by %s of %s on %s, unmasked."
                    .formatted(
                        table.label(),
                        table.filter() == null
                            ? "all rows"
                            : "the rows that the request's filter picks",
                        payload.sourceDatabase(),
                        payload.source()))
        .toList();
  }

  private String text(String sha256) {
    try {
      return Files.readString(store.path(sha256));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
