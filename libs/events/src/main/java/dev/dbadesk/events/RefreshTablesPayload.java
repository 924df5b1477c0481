package dev.dbadesk.events;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the rows of some tables by those of a source.
 *
 * @param masking the environment's folder of masking scripts, in which intake found none for this
 *     database
 */
public record RefreshTablesPayload(
    String source,
    String sourceDatabase,
    String database,
    List<Table> tables,
    @Nullable String masking)
    implements Payload {
  public static final String KIND = "refresh-tables";

  /** A table to copy, with its filter's checksum in the artifact store. */
  public record Table(String schema, String name, @Nullable String filter) {
    public String label() {
      return schema + "." + name;
    }
  }

  /**
   * What the executor would do.
   *
   * @param order the tables' places in the request, in the order in which they are loaded
   */
  public record Preview(
      List<Integer> order,
      List<String> sourceStatements,
      List<String> statements,
      List<String> notes) {}

  @Override
  public String worker() {
    return "executor";
  }

  public boolean hasFilter() {
    return tables.stream().anyMatch(table -> table.filter() != null);
  }

  public List<Step> steps() {
    return IntStream.range(0, tables.size())
        .mapToObj(at -> Step.pending(at, tables.get(at).label(), tables.get(at).filter()))
        .toList();
  }

  public RefreshTablesPayload inOrder(List<Integer> order) {
    return new RefreshTablesPayload(
        source, sourceDatabase, database, order.stream().map(tables::get).toList(), masking);
  }
}
