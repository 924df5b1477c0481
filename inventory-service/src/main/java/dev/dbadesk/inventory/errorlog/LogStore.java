package dev.dbadesk.inventory.errorlog;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.inventory.fleet.ServerClock;
import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** Keeps the lines, and how far each log has been read. */
@Singleton
class LogStore {
  private static final int SWEPT_AT_ONCE = 20_000;
  private static final String GAP =
      "Lines may be missing here: the server no longer has the file that the desk last read. Keep more archives, or collect more often.";

  private final Jdbi jdbi;
  private final Duration keep;
  private final int keepLines;
  private final Loop sweep = new Loop("error-logs", Duration.ofMinutes(10), this::forgetOld);

  LogStore(
      Jdbi jdbi,
      @ConfigProperty(name = "dbadesk.error-log-keep", defaultValue = "30d") Duration keep,
      @ConfigProperty(name = "dbadesk.error-log-keep-lines", defaultValue = "1000000")
          int keepLines) {
    this.jdbi = jdbi;
    this.keep = keep;
    this.keepLines = keepLines;
  }

  void start(@Observes StartupEvent event) {
    sweep.start();
  }

  void stop(@Observes ShutdownEvent event) {
    sweep.close();
  }

  Duration keep() {
    return keep;
  }

  Optional<Mark> mark(Instance instance, LogKind kind) {
    return jdbi.withHandle(
        handle ->
            handle
                .select(
                    "SELECT * FROM error_log_mark WHERE instance = ? AND log = ?",
                    instance.name(),
                    kind.wire())
                .map(
                    (row, context) ->
                        new Mark(
                            row.getLong("position"),
                            row.getObject("local_time", LocalDateTime.class),
                            row.getObject("digest", UUID.class),
                            row.getTimestamp("at").toInstant(),
                            row.getTimestamp("read_at").toInstant()))
                .findOne());
  }

  void append(
      Handle transaction,
      Probe probe,
      LogKind kind,
      ServerClock clock,
      @Nullable Mark mark,
      LogReader.News news) {
    Instance instance = probe.instance();
    if (news.lines().isEmpty()) {
      transaction.execute(
          "UPDATE error_log_mark SET read_at = ? WHERE instance = ? AND log = ?",
          probe.at(),
          instance.name(),
          kind.wire());
      return;
    }
    List<LogLine> lines = new ArrayList<>(news.lines());
    if (news.gap()) {
      lines.add(0, new LogLine(lines.get(0).time(), "DBA Desk", GAP, lines.get(0).digest()));
    }
    long position = mark == null ? 0 : mark.position();
    Instant at = mark == null ? Instant.EPOCH : mark.at();
    try (PreparedBatch batch =
        transaction.prepareBatch(
            "INSERT INTO error_log_line (instance, environment, log, position, at, source, text, error_number, severity) VALUES (?, ?, ?, ?, ?, ?, ?, nullif(?, 0), nullif(?, 0))")) {
      for (LogLine line : lines) {
        position++;
        at = clock.instant(line.time(), at);
        LoggedError error =
            LoggedError.in(line.text())
                .filter(any -> kind == LogKind.ENGINE)
                .orElse(new LoggedError(0, 0));
        batch.add(
            instance.name(),
            instance.environment().name(),
            kind.wire(),
            position,
            at,
            line.source(),
            line.text(),
            error.number(),
            error.severity());
      }
      batch.execute();
    }
    LogLine last = lines.get(lines.size() - 1);
    transaction.execute(
        """
        INSERT INTO error_log_mark (instance, log, position, local_time, digest, at, read_at) VALUES (?, ?, ?, CAST(? AS timestamp), ?, ?, ?)
        ON CONFLICT (instance, log) DO UPDATE
        SET (position, local_time, digest, at, read_at) = (excluded.position, excluded.local_time, excluded.digest, excluded.at, excluded.read_at)
        """,
        instance.name(),
        kind.wire(),
        position,
        last.time().toString(),
        last.digest(),
        at,
        mark != null && news.behind() ? mark.readAt() : probe.at());
    if (position > keepLines) {
      transaction.execute(
          "DELETE FROM error_log_line WHERE instance = ? AND log = ? AND position <= ?",
          instance.name(),
          kind.wire(),
          position - keepLines);
    }
  }

  private void forgetOld() {
    int deleted;
    do {
      deleted =
          jdbi.withHandle(
              handle ->
                  handle.execute(
                      "DELETE FROM error_log_line WHERE ctid = ANY(ARRAY(SELECT ctid FROM error_log_line WHERE at < ? LIMIT ? FOR UPDATE SKIP LOCKED))",
                      Instant.now().minus(keep),
                      SWEPT_AT_ONCE));
    } while (deleted == SWEPT_AT_ONCE);
  }
}
