package dev.dbadesk.executor.tables;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A table on one side of a copy. */
record TableShape(int id, TableName name, List<Column> columns, Set<Trait> traits) {
  /** What sets it apart from an ordinary table. */
  enum Trait {
    VERSIONED,
    HISTORY,
    MEMORY_OPTIMIZED,
    ROW_SECURITY
  }

  /** The column of exactly this name, or else of this name in another case. */
  Optional<Column> column(String wanted) {
    return columns.stream()
        .filter(column -> column.name().equals(wanted))
        .findFirst()
        .or(
            () ->
                columns.stream()
                    .filter(column -> column.name().equalsIgnoreCase(wanted))
                    .findFirst());
  }

  List<Column> copied() {
    return columns.stream().filter(Column::isCopied).toList();
  }
}
