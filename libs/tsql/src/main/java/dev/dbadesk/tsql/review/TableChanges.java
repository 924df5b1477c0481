package dev.dbadesk.tsql.review;

import java.util.Locale;
import java.util.Set;

/** The rules on one ALTER TABLE. */
final class TableChanges {
  private static final Set<String> NOT_COLUMNS =
      Tokens.words("CONSTRAINT PRIMARY UNIQUE FOREIGN CHECK DEFAULT PERIOD INDEX");
  private static final Set<String> FILLED =
      Tokens.words("DEFAULT IDENTITY AS ROWVERSION TIMESTAMP");

  private final Scan scan;
  private final Tokens in;
  private final Name table;

  TableChanges(Scan scan) {
    this.scan = scan;
    this.in = scan.in;
    this.table = scan.target();
  }

  /** A constraint's name is unique in its schema, and a rebuild moves it to another table. */
  static String constraintMend(Scan scan, Name table, Name constraint) {
    return scan.mend("constraint", table.sibling(constraint.last()), "");
  }

  void read() {
    boolean checked = in.take("WITH", "CHECK");
    boolean unchecked = in.take("WITH", "NOCHECK");
    if (in.take("ADD")) {
      do {
        addition(unchecked);
      } while (in.take(","));
    } else if (in.take("DROP")) {
      drops();
    } else if (in.take("ALTER", "COLUMN")) {
      in.name();
      if (!in.take("ADD") && !in.take("DROP")) {
        scan.reportUnlessNew(Rule.COLUMN_TYPE_CHANGE, table);
      }
    } else if (in.take("NOCHECK", "CONSTRAINT")) {
      do {
        scan.reportUnlessLikelyNew(Rule.UNCHECKED_CONSTRAINT, table, checkMend(in.name()));
      } while (in.take(","));
    } else if (in.take("CHECK", "CONSTRAINT")) {
      do {
        String mend = checkMend(in.name());
        if (checked) {
          scan.mended(mend);
        }
      } while (in.take(","));
    } else if (in.take("DISABLE", "TRIGGER")) {
      scan.reportUnlessNew(Rule.DISABLE_TRIGGER, table);
    } else if (in.take("SWITCH")) {
      scan.reportUnlessNew(Rule.PARTITION_SWITCH, table);
    } else if (in.take("REBUILD")) {
      if (!in.restHolds("ONLINE", "=", "ON")) {
        scan.reportUnlessLikelyNew(Rule.BLOCKING_REBUILD, table, "");
      }
    } else if (in.take("SET") && in.restHolds("SYSTEM_VERSIONING", "=", "OFF")) {
      scan.reportUnlessNew(Rule.SYSTEM_VERSIONING_OFF, table);
    }
  }

  private String checkMend(Name constraint) {
    return scan.mend("check", table, constraint.last());
  }

  /** One column or constraint of an ADD. */
  private void addition(boolean unchecked) {
    int level = in.depth();
    boolean needsValue = !NOT_COLUMNS.contains(in.word());
    if (needsValue) {
      in.name();
      needsValue = !FILLED.contains(in.peek(0).value().toUpperCase(Locale.ROOT));
    }
    Name constraint = Name.NONE;
    boolean notNull = false;
    boolean indexed = false;
    boolean online = false;
    boolean checkable = false;
    while (in.within(level) && !(in.depth() == level && in.at(","))) {
      online |= in.at("ONLINE", "=", "ON");
      if (in.depth() > level) {
        in.advance();
      } else if (in.take("CONSTRAINT")) {
        constraint = in.name();
        scan.mended(constraintMend(scan, table, constraint));
      } else if (in.take("ON", "DELETE") || in.take("ON", "UPDATE")) {
        if (in.take("SET")) {
          in.advance();
        }
      } else {
        notNull |= in.at("NOT", "NULL");
        needsValue &= !in.at("DEFAULT") && !in.at("IDENTITY");
        indexed |= in.at("PRIMARY") || in.at("UNIQUE");
        checkable |= in.at("REFERENCES") || in.at("CHECK");
        in.advance();
      }
    }
    if (notNull && needsValue) {
      scan.reportUnlessLikelyNew(Rule.NOT_NULL_WITHOUT_DEFAULT, table, "");
    }
    if (indexed && !online) {
      scan.reportUnlessLikelyNew(Rule.BLOCKING_INDEX_BUILD, table, "");
    }
    if (unchecked && checkable) {
      scan.reportUnlessLikelyNew(Rule.UNCHECKED_CONSTRAINT, table, checkMend(constraint));
    }
  }

  private void drops() {
    boolean columns = false;
    do {
      if (in.take("PERIOD", "FOR", "SYSTEM_TIME")) {
        scan.reportUnlessNew(Rule.SYSTEM_VERSIONING_OFF, table);
        continue;
      }
      columns = in.take("COLUMN") || (!in.take("CONSTRAINT") && columns);
      in.take("IF", "EXISTS");
      Name dropped = in.name();
      if (columns) {
        scan.reportUnlessNew(Rule.DROP_COLUMN, table);
      } else if (!table.isTemporary()) {
        scan.report(
            Rule.DROP_CONSTRAINT,
            dropped,
            scan.state.newObjects.certainlyBy(scan.key(table)),
            constraintMend(scan, table, dropped));
      }
      if (in.take("WITH")) {
        in.skipGroup();
      }
    } while (in.take(","));
  }
}
