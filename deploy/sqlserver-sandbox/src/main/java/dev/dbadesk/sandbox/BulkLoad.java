package dev.dbadesk.sandbox;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** INSERT BULK, and the rows that the client sends in the request after it. */
record BulkLoad(Name table, List<String> columns, Set<String> options) {
  private static final int ROW = 0xD1;

  static Command parse(Parser p) {
    Name table = Name.parse(p);
    List<String> columns =
        p.parenthesized(
            () -> {
              String column = p.name();
              SqlType.parse(p, 1);
              TableElements.collation(p);
              return column;
            });
    Set<String> options =
        Set.copyOf(p.accept("WITH") ? p.parenthesized(() -> option(p)) : List.of());
    BulkLoad load = new BulkLoad(table, columns, options);
    return s -> {
      s.transaction.write(() -> load.target(s));
      s.bulkLoad = load;
    };
  }

  private static String option(Parser p) {
    String option =
        p.expectOneOf(
            "CHECK_CONSTRAINTS",
            "FIRE_TRIGGERS",
            "KEEP_NULLS",
            "TABLOCK",
            "ROWS_PER_BATCH =",
            "ORDER");
    if (option.equals("ORDER")) {
      p.skipParentheses();
    } else if (option.endsWith("=")) {
      p.integer();
    }
    return option;
  }

  private Table target(Session s) {
    Catalog.Entry entry =
        s.catalog.find(table, Catalog.Access.WRITE).orElseThrow(() -> SqlError.of(208, table));
    Table target = entry.requireTable();
    ObjectRights.require(s, entry, "INSERT", List.of());
    for (String column : columns) {
      if (target.column(column).isEmpty()) {
        throw SqlError.of(207, column);
      }
    }
    if (keepsIdentity(target) && !ObjectRights.mayAlter(s, entry)) {
      throw SqlError.of(1088, table);
    }
    return target;
  }

  private boolean keepsIdentity(Table target) {
    return target
        .identity()
        .filter(c -> columns.stream().anyMatch(c.name()::equalsIgnoreCase))
        .isPresent();
  }

  /** Takes all the rows or none. */
  void receive(Session s, ByteBuffer in) {
    in.get();
    if (in.getShort() != columns.size()) {
      throw SqlError.of(4804);
    }
    List<WireType> types = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      WireValues.unsigned(in, 6);
      types.add(WireType.read(in));
      WireValues.readText(in, (int) WireValues.unsigned(in, 1));
    }
    s.transaction.write(
        () -> {
          Table target = target(s);
          List<Row> rows = new ArrayList<>();
          while (WireValues.unsigned(in, 1) == ROW) {
            s.checkInterrupted();
            rows.addAll(insert(s, target, types, in));
          }
          if (keepsIdentity(target) && !rows.isEmpty()) {
            Storage.catchUpIdentity(s, target, target.identity().orElseThrow());
          }
          if (options.contains("CHECK_CONSTRAINTS")) {
            ForeignKeys.checkInserted(s, target, rows);
          } else if (target.constraints().stream()
              .anyMatch(c -> c.isSwitchable() && c.state() == Constraint.State.TRUSTED)) {
            TableDraft.alter(s, table, 208).save(TableDraft::distrust);
          }
          s.rowCount = rows.size();
        });
    s.counted(Reply.INSERT, s.rowCount);
  }

  private List<Row> insert(Session s, Table target, List<WireType> types, ByteBuffer in) {
    List<String> marks = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Object value = types.get(i).value(in);
      SqlType type = target.column(columns.get(i)).orElseThrow().type();
      // A conversion would cut a long value short, where it has to be refused.
      Object converted =
          type.family() == SqlType.Family.TEXT || type.family() == SqlType.Family.BINARY
              ? value
              : Conversions.convert(value, type);
      if (converted == null) {
        marks.add(options.contains("KEEP_NULLS") ? "NULL" : "DEFAULT");
      } else {
        marks.add("?");
        values.add(converted);
      }
    }
    try {
      return s.store.rows(
          "SELECT * FROM FINAL TABLE (INSERT INTO %s (%s) VALUES (%s))"
              .formatted(target.storage(), Text.identifiers(columns), String.join(", ", marks)),
          values.toArray());
    } catch (H2Errors.Violation violation) {
      throw violation.explain(target, "INSERT");
    }
  }
}
