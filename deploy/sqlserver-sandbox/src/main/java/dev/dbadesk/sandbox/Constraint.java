package dev.dbadesk.sandbox;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's constraint or index. {@code sql} is its expression or option as H2 text. */
record Constraint(
    String name, Kind kind, List<String> columns, String sql, @Nullable Reference reference)
    implements Serializable {
  enum Kind {
    PRIMARY_KEY("PK"),
    UNIQUE("UQ"),
    FOREIGN_KEY("F"),
    CHECK("C"),
    DEFAULT("D"),
    INDEX(""),
    UNIQUE_INDEX("");

    /** The type in sys.objects, where indexes are not listed. */
    final String type;

    Kind(String type) {
      this.type = type;
    }
  }

  record Reference(int table, List<String> columns, boolean cascades) implements Serializable {
    boolean covers(String column) {
      return columns.stream().anyMatch(column::equalsIgnoreCase);
    }
  }

  boolean covers(String column) {
    return columns.stream().anyMatch(column::equalsIgnoreCase);
  }

  boolean isIndex() {
    return kind.type.isEmpty();
  }

  boolean isUnique() {
    return kind == Kind.PRIMARY_KEY || kind == Kind.UNIQUE || kind == Kind.UNIQUE_INDEX;
  }
}
