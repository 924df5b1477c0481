package dev.dbadesk.sandbox;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The procedures that list, read and cycle the error logs. */
final class ErrorLogProcedures {
  private static final DateTimeFormatter LISTED =
      DateTimeFormatter.ofPattern("MM/dd/yyyy  HH:mm", Locale.US);
  private static final SqlType DATETIME = SqlType.named("datetime");

  private ErrorLogProcedures() {}

  static void register(Map<String, Procedures.Body> all) {
    all.put("sp_enumerrorlogs", (s, a) -> list(s, wrapped(s, "sp_enumerrorlogs", 1, a)));
    all.put("xp_enumerrorlogs", (s, a) -> list(s, extended(s, "xp_enumerrorlogs", a)));
    all.put("sp_readerrorlog", (s, a) -> read(s, wrapped(s, "sp_readerrorlog", 4, a)));
    all.put("xp_readerrorlog", (s, a) -> read(s, extended(s, "xp_readerrorlog", a)));
    all.put("sp_cycle_errorlog", (s, a) -> cycle(s, s.server.errorLog));
    all.put(
        "sp_cycle_agent_errorlog",
        (s, a) -> {
          if (s.database.id != Database.MSDB) {
            throw SqlError.of(2812, "sp_cycle_agent_errorlog");
          }
          return cycle(s, s.server.agentLog);
        });
  }

  private static Row wrapped(Session s, String procedure, int most, List<Argument> arguments) {
    List<String> names = IntStream.rangeClosed(1, most).mapToObj(i -> "@p" + i).toList();
    Map<String, Argument> bound = Procedures.bind(procedure, names, arguments);
    if (!s.rights.serverIds().contains(Principal.SECURITYADMIN)
        && !s.rights.onServer(
            s.server.machine.major() < 16 ? "VIEW SERVER STATE" : "VIEW ANY ERROR LOG")) {
      throw SqlError.of(15003, "securityadmin");
    }
    Row values = new Row();
    names.stream()
        .map(bound::get)
        .forEach(it -> values.add(it == null ? null : it.variable().value));
    return values;
  }

  private static Row extended(Session s, String procedure, List<Argument> arguments) {
    Securable on = Securable.extendedProcedure(new Name("", "", procedure)).orElseThrow();
    if (!s.rights.in(s.server.database(Database.MASTER)).holds(on, "EXECUTE")) {
      throw SqlError.of(229, "EXECUTE", procedure, "mssqlsystemresource", "sys");
    }
    Row values = new Row();
    arguments.forEach(argument -> values.add(argument.variable().value));
    return values;
  }

  private static ErrorLog log(Session s, Row a, int at) {
    return switch (a.get(at) == null ? 1 : a.integer(at)) {
      case 1 -> s.server.errorLog;
      case 2 -> s.server.agentLog;
      default ->
          throw SqlError.of(22004, "Error executing extended stored procedure: Invalid Parameter");
    };
  }

  private static int list(Session s, Row a) {
    List<List<ErrorLog.Line>> files = log(s, a, 0).files();
    List<Facts> rows = new ArrayList<>();
    for (List<ErrorLog.Line> lines : files) {
      LocalDateTime written =
          lines.isEmpty()
              ? LocalDateTime.ofInstant(s.server.machine.started, s.server.machine.zone)
              : lines.get(lines.size() - 1).at();
      long bytes = lines.stream().mapToLong(line -> 2L * (line.text().length() + 37)).sum();
      rows.add(
          new Facts()
              .putExactly("Archive #", rows.size())
              .put("Date", LISTED.format(written))
              .putExactly("Log File Size (Byte)", bytes));
    }
    Facts.send(s, "sp_enumerrorlogs", rows);
    return 0;
  }

  /** The arguments: archive, log, two texts to find, the first and last time, and the order. */
  private static int read(Session s, Row a) {
    ErrorLog log = log(s, a, 1);
    List<List<ErrorLog.Line>> files = log.files();
    if (a.integer(0) < 0 || a.integer(0) >= files.size()) {
      throw SqlError.of(
          22004,
          "xp_readerrorlog() returned error 2, 'The system cannot find the file specified.'");
    }
    LocalDateTime from =
        Conversions.convert(a.get(4), DATETIME) instanceof LocalDateTime at
            ? at
            : LocalDateTime.MIN;
    LocalDateTime to =
        Conversions.convert(a.get(5), DATETIME) instanceof LocalDateTime at
            ? at
            : LocalDateTime.MAX;
    List<Facts> rows =
        files.get(a.integer(0)).stream()
            .filter(line -> !line.at().isBefore(from) && !line.at().isAfter(to))
            .filter(
                line ->
                    Stream.of(a.text(2), a.text(3))
                        .map(Text::lower)
                        .allMatch(Text.lower(line.text())::contains))
            .map(
                line ->
                    new Facts()
                        .put("LogDate", line.at())
                        .put("ProcessInfo ErrorLevel", line.source())
                        .put("Text", line.text()))
            .collect(Collectors.toCollection(ArrayList::new));
    if (a.text(6).equalsIgnoreCase("desc")) {
      Collections.reverse(rows);
    }
    Facts.send(s, log == s.server.agentLog ? "Agent log" : "engine log", rows);
    return 0;
  }

  private static int cycle(Session s, ErrorLog log) {
    if (!s.rights.isSysadmin()) {
      throw SqlError.of(15247);
    }
    log.cycle();
    return 0;
  }
}
