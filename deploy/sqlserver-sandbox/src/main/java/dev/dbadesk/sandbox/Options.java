package dev.dbadesk.sandbox;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A session's SET options, and the statement that changes them. */
final class Options {
  /** The first 14 are in the order of their bits in {@code @@OPTIONS}, from the value 2 up. */
  private static final List<String> SWITCHES =
      List.of(
          """
          IMPLICIT_TRANSACTIONS CURSOR_CLOSE_ON_COMMIT ANSI_WARNINGS ANSI_PADDING ANSI_NULLS
          ARITHABORT ARITHIGNORE QUOTED_IDENTIFIER NOCOUNT ANSI_NULL_DFLT_ON ANSI_NULL_DFLT_OFF
          CONCAT_NULL_YIELDS_NULL NUMERIC_ROUNDABORT XACT_ABORT NOEXEC PARSEONLY FMTONLY"""
              .split("\\s"));

  private final Set<String> on =
      new HashSet<>(
          Text.words(
              "ANSI_NULLS ANSI_PADDING ANSI_WARNINGS ANSI_NULL_DFLT_ON QUOTED_IDENTIFIER CONCAT_NULL_YIELDS_NULL"));
  int lockTimeout = -1;

  /** SET ROWCOUNT, or zero. */
  int rowLimit;

  /** The id of the table for which IDENTITY_INSERT is on, or zero. */
  int identityInsert;

  boolean isOn(String option) {
    return on.contains(option);
  }

  int bits() {
    return on.stream().mapToInt(SWITCHES::indexOf).filter(i -> i < 14).map(i -> 2 << i).sum();
  }

  Options copy() {
    Options copy = new Options();
    copy.on.clear();
    copy.on.addAll(on);
    copy.lockTimeout = lockTimeout;
    copy.rowLimit = rowLimit;
    copy.identityInsert = identityInsert;
    return copy;
  }

  static Command parse(Parser p) {
    if (p.accept("IDENTITY_INSERT")) {
      Name table = Name.parse(p);
      boolean on = onOrOff(p);
      return s -> identityInsert(s, table, on);
    }
    if (p.accept("LOCK_TIMEOUT")) {
      int millis = p.integer();
      return s -> s.options.lockTimeout = millis;
    }
    if (p.accept("ROWCOUNT")) {
      int rows = p.integer();
      return (Command.Setting) s -> s.options.rowLimit = rows;
    }
    if (acceptWithoutEffect(p)) {
      return s -> {};
    }
    List<String> names =
        p.list(
            () -> {
              if (!SWITCHES.contains(p.peek().key())) {
                throw SqlError.unsupported("This SET " + p.peek().text());
              }
              return p.next().key();
            });
    boolean on = onOrOff(p);

    return (Command.Setting)
        s -> {
          if (on) {
            s.options.on.addAll(names);
          } else {
            names.forEach(s.options.on::remove);
          }
          s.rowCount = 0;
        };
  }

  private static boolean acceptWithoutEffect(Parser p) {
    if (p.accept("TRANSACTION ISOLATION LEVEL") || p.accept("TRAN ISOLATION LEVEL")) {
      p.expectOneOf(
          "READ COMMITTED", "READ UNCOMMITTED", "REPEATABLE READ", "SERIALIZABLE", "SNAPSHOT");
      return true;
    }
    if (p.acceptAny("TEXTSIZE", "DEADLOCK_PRIORITY")) {
      if (!p.acceptAny("LOW", "NORMAL", "HIGH")) {
        p.integer();
      }
      return true;
    }
    if (p.at("LANGUAGE") && p.peek(1).text().matches("(?i)(us_)?english")) {
      p.next();
      p.next();
      return true;
    }
    return false;
  }

  private static boolean onOrOff(Parser p) {
    return p.expectOneOf("ON", "OFF").equals("ON");
  }

  private static void identityInsert(Session s, Name name, boolean on) {
    Table table = s.transaction.read(() -> s.catalog.table(name, Catalog.Access.READ, 1088));
    if (table.identity().isEmpty()) {
      throw SqlError.of(8106, name);
    }
    int current = s.options.identityInsert;
    if (on && current != table.id() && s.catalog.nameOf(current).isPresent()) {
      throw SqlError.of(8107, name);
    }
    if (on || current == table.id()) {
      s.options.identityInsert = on ? table.id() : 0;
    }
  }
}
