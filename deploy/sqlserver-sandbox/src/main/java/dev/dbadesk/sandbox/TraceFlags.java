package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Set;

/** DBCC TRACEON, TRACEOFF and TRACESTATUS, for global flags. A flag changes nothing. */
final class TraceFlags {
  private TraceFlags() {}

  static void register(Grammar grammar) {
    grammar.add("DBCC TRACEON", p -> parseSwitch(p, "TRACEON"));
    grammar.add("DBCC TRACEOFF", p -> parseSwitch(p, "TRACEOFF"));
    grammar.add("DBCC TRACESTATUS", TraceFlags::parseStatus);
  }

  private static List<Integer> flags(Parser p) {
    return p.accept("( )") || !p.at("(") ? List.of() : p.parenthesized(p::integer);
  }

  private static Command parseSwitch(Parser p, String command) {
    List<Integer> flags = flags(p);
    Clauses with = Clauses.with(p, "NO_INFOMSGS");
    if (!flags.contains(-1)) {
      throw SqlError.unsupported("A trace flag for one session");
    }
    return s -> {
      if (!s.rights.isSysadmin()) {
        throw SqlError.of(2571, s.rights.userName(s.database), command);
      }
      Set<Integer> on = s.server.machine.traceFlags;
      flags.stream()
          .filter(flag -> flag >= 0)
          .forEach(command.equals("TRACEON") ? on::add : on::remove);
      Dbcc.completed(s, with);
    };
  }

  /** With no flag to tell of, there is no result set at all. */
  private static Command parseStatus(Parser p) {
    List<Integer> asked = flags(p).stream().filter(flag -> flag >= 0).toList();
    Clauses with = Clauses.with(p, "NO_INFOMSGS");
    return s -> {
      Set<Integer> on = s.server.machine.traceFlags;
      List<Facts> rows =
          (asked.isEmpty() ? on.stream().sorted() : asked.stream())
              .map(
                  flag ->
                      new Facts()
                          .put("TraceFlag", flag)
                          .put("Status Global", on.contains(flag))
                          .put("Session", 0))
              .toList();
      if (!rows.isEmpty()) {
        Facts.send(s, "TRACESTATUS", rows);
      }
      Dbcc.completed(s, with);
    };
  }
}
