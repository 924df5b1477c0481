package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's constraint, index or mask. {@code sql} is its expression or option as H2 text. */
record Constraint(
    String name,
    Kind kind,
    List<String> columns,
    String sql,
    @Nullable Reference reference,
    State state,
    Declared declared) {
  /** Whether a foreign key or check is enforced, and is known to hold. The names are stored. */
  enum State {
    TRUSTED,
    UNTRUSTED,
    DISABLED
  }

  Constraint(
      String name, Kind kind, List<String> columns, String sql, @Nullable Reference reference) {
    this(name, kind, columns, sql, reference, State.TRUSTED, Declared.NOTHING);
  }

  Constraint as(Declared how) {
    return new Constraint(name, kind, columns, sql, reference, state, how);
  }

  Constraint in(State next) {
    return new Constraint(name, kind, columns, sql, reference, next, declared);
  }

  boolean isSwitchable() {
    return kind == Kind.FOREIGN_KEY || kind == Kind.CHECK;
  }

  enum Kind {
    PRIMARY_KEY("PK"),
    UNIQUE("UQ"),
    FOREIGN_KEY("F"),
    CHECK("C"),
    DEFAULT("D"),
    MASK("MK"),
    INDEX("IX"),
    UNIQUE_INDEX("UX");

    /** Stored in layouts. It is also the type in sys.objects, where indexes are not listed. */
    final String code;

    Kind(String code) {
      this.code = code;
    }

    static Kind of(String code) {
      return Stream.of(values()).filter(kind -> kind.code.equals(code)).findFirst().orElseThrow();
    }
  }

  record Reference(int table, List<String> columns, boolean cascades) {
    boolean covers(String column) {
      return columns.stream().anyMatch(column::equalsIgnoreCase);
    }
  }

  boolean covers(String column) {
    return columns.stream().anyMatch(column::equalsIgnoreCase);
  }

  boolean checks(String column) {
    return kind == Kind.CHECK && Text.lower(sql).contains(Text.lower(Text.identifier(column)));
  }

  Constraint renaming(String from, String to) {
    var renamed = columns.stream().map(c -> c.equalsIgnoreCase(from) ? to : c).toList();
    return new Constraint(name, kind, renamed, sql, reference, state, declared.renaming(from, to));
  }

  Constraint renumbering(Map<Integer, Integer> tables) {
    return reference == null
        ? this
        : new Constraint(
            name,
            kind,
            columns,
            sql,
            new Reference(
                tables.getOrDefault(reference.table(), 0),
                reference.columns(),
                reference.cascades()),
            state,
            declared);
  }

  boolean isIndex() {
    return kind == Kind.INDEX || kind == Kind.UNIQUE_INDEX;
  }

  boolean isUnique() {
    return kind == Kind.PRIMARY_KEY || kind == Kind.UNIQUE || kind == Kind.UNIQUE_INDEX;
  }
}
