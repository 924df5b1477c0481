package dev.dbadesk.inventory.errorlog;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.inventory.fleet.ServerClock;
import dev.dbadesk.sqlserver.ServerException;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies what is new in the engine's and Agent's logs. */
@Singleton
class ErrorLogCollector implements Collector {
  /** At most this many lines of one log are held and stored in one collection. */
  private static final int LINES_AT_ONCE = 20_000;

  private final Estate estate;
  private final LogStore store;
  private final SevereErrors severe;

  ErrorLogCollector(Estate estate, LogStore store, SevereErrors severe) {
    this.estate = estate;
    this.store = store;
    this.severe = severe;
  }

  @Override
  public String name() {
    return "error-logs";
  }

  @Override
  public List<String> checks() {
    return List.of(SevereErrors.CHECK);
  }

  @Override
  public List<Need> needs() {
    return List.of(
        Need.VIEW_SERVER_STATE, toExecute("xp_readerrorlog"), toExecute("xp_enumerrorlogs"));
  }

  private static Need toExecute(String procedure) {
    return new Need(
        "EXECUTE on sys." + procedure,
        "HAS_PERMS_BY_NAME(N'sys." + procedure + "', N'OBJECT', N'EXECUTE') = 1",
        "USE [master]; GRANT EXECUTE ON sys." + procedure + " TO %1$s;");
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    ServerClock clock = ServerClock.read(probe, estate);
    Harvest engine = readLog(probe, LogKind.ENGINE, clock);
    Harvest agent = readAgent(probe, clock);
    return transaction -> {
      List<Found> found = new ArrayList<>(engine.store(transaction));
      found.addAll(agent.store(transaction));
      found.addAll(severe.on(transaction, probe.instance()));
      return found;
    };
  }

  /**
   * Express has no Agent, and elsewhere it may never have run. Neither holds the engine's log back.
   */
  private Harvest readAgent(Probe probe, ServerClock clock) throws SQLException {
    try {
      return readLog(probe, LogKind.AGENT, clock);
    } catch (ServerException e) {
      boolean hasAgent =
          store.mark(probe.instance(), LogKind.AGENT).isPresent() || mayRunAgent(probe);
      return transaction -> hasAgent ? List.of(unknown(LogKind.AGENT, e.getMessage())) : List.of();
    }
  }

  private static boolean mayRunAgent(Probe probe) throws SQLException {
    try {
      return probe.session().ask(SqlText.of("errorlog-agent-running")).orElse(1) > 0;
    } catch (ServerException notAllowedToSee) {
      return true;
    }
  }

  private Harvest readLog(Probe probe, LogKind kind, ServerClock clock) throws SQLException {
    LogReader reader = new LogReader(new ServerLogFiles(probe.session(), kind), LINES_AT_ONCE);
    Mark mark = store.mark(probe.instance(), kind).orElse(null);
    LogReader.News news =
        mark == null
            ? reader.latest(clock.now().minus(store.keep()))
            : reader.after(mark.digest(), mark.since(clock.now(), Instant.now()));
    return transaction -> {
      store.append(transaction, probe, kind, clock, mark, news);
      return news.behind()
          ? List.of(
              unknown(
                  kind,
                  "more lines are waiting than one collection takes. The next ones will catch up."))
          : List.of();
    };
  }

  private static Found unknown(LogKind kind, @Nullable String why) {
    return Found.unknown(SevereErrors.CHECK, "(" + kind.wire() + " log)", "unknown: " + why);
  }
}
