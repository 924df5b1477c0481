package dev.dbadesk.stack.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Times the list routes, at the public port, over a long history. */
public final class Lists {
  static final int WARM_UP_CALLS = 5;

  private static final int CALLS = 20;
  private static final List<String> TABLES = List.of("fact_change", "finding", "error_log_line");
  private static final List<String> ROUTES =
      List.of(
          "instances",
          "databases",
          "recoverability",
          "jobs",
          "findings",
          "findings?instance=prod",
          "findings/history",
          "findings/history?instance=past-7",
          "findings/history?instance=verify",
          "findings/history?check=patch-level",
          "findings/history?severity=urgent",
          "findings/history?subject=Sales",
          "findings/history?to=WEEK_AGO",
          "fleet/changes",
          "fleet/changes?instance=past-7",
          "fleet/changes?instance=prod&database=App3",
          "fleet/changes?to=WEEK_AGO",
          "error-logs",
          "error-logs?instance=past-7",
          "error-logs?text=deadlock",
          "error-logs?text=backed",
          "error-logs?text=nowhere",
          "error-logs?to=WEEK_AGO");

  /** {@code rows} are counted after the calls, and {@code p95Millis} is the slowest route's. */
  public record Figures(Map<String, Long> rows, double p95Millis, Map<String, Latency> routes) {
    void print(PrintStream out) {
      out.println("Lists over " + rows + " rows:");
      routes.forEach((route, latency) -> BenchReport.print(out, "  " + route, latency, 200));
    }
  }

  private Lists() {}

  static Figures measure(StackInfo stack) throws IOException, SQLException {
    DeskClient desk = DeskClient.of(stack.url(), stack.token(Role.DBA));
    try (Connection postgres = stack.postgres().connect()) {
      System.out.println("  storing the history");
      fill(postgres);
      Map<String, Latency> routes = new LinkedHashMap<>();
      for (String route : ROUTES) {
        String path =
            "/api/v1/"
                + route.replace("WEEK_AGO", LocalDate.now(ZoneOffset.UTC).minusWeeks(1).toString());
        time(desk, path, WARM_UP_CALLS);
        routes.put(route, Latency.of(time(desk, path, CALLS)));
      }
      Map<String, Long> rows = new TreeMap<>();
      for (String table : TABLES) {
        rows.put(table, Long.valueOf(Sql.column(postgres, "SELECT count(*) FROM " + table).get(0)));
      }
      return new Figures(
          rows,
          routes.values().stream().mapToDouble(Latency::p95Millis).max().orElseThrow(),
          routes);
    }
  }

  /** The indexes are built again afterwards, which is several times quicker than growing them. */
  private static void fill(Connection postgres) throws IOException, SQLException {
    Sql.execute(postgres, "SET search_path = inventory", "SET maintenance_work_mem = '256MB'");
    String indexes =
        " FROM pg_index WHERE NOT indisunique AND indrelid::regclass::text IN ('"
            + String.join("', '", TABLES)
            + "')";
    List<String> create = Sql.column(postgres, "SELECT pg_get_indexdef(indexrelid)" + indexes);
    Sql.execute(
        postgres,
        "DROP INDEX "
            + String.join(
                ", ", Sql.column(postgres, "SELECT indexrelid::regclass::text" + indexes)));
    try (InputStream rows = requireNonNull(Lists.class.getResourceAsStream("/bench/history.sql"))) {
      Sql.execute(postgres, new String(rows.readAllBytes(), UTF_8));
    }
    Sql.execute(postgres, create.toArray(String[]::new));
    Sql.execute(postgres, "VACUUM ANALYZE " + String.join(", ", TABLES));
  }

  private static List<Duration> time(DeskClient desk, String path, int calls) {
    List<Duration> timings = new ArrayList<>();
    for (int i = 0; i < calls; i++) {
      long began = System.nanoTime();
      desk.get(path).expect(200);
      timings.add(Duration.ofNanos(System.nanoTime() - began));
    }
    return timings;
  }
}
