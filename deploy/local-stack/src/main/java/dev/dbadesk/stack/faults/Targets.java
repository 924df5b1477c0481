package dev.dbadesk.stack.faults;

import dev.dbadesk.sandbox.Damage;
import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The empty instances that a run works on, what it puts there, and how it reads them afterwards.
 *
 * @param restores their environment must allow refreshes from the source's
 */
public record Targets(List<Target> deployments, Target source, List<Target> restores) {
  static final String APP = "App";
  static final String SOUND = "Sound";
  static final String DAMAGED = "Damaged";
  static final String JOBS = "Nightly *";

  /** Long enough for a fault to meet a restore under way. */
  private static final Duration RESTORE_TIME = Duration.ofMillis(400);

  List<Target> all() {
    return Stream.of(deployments, List.of(source), restores).flatMap(List::stream).toList();
  }

  Plan plan(FaultOptions options) {
    return Plan.of(
        options,
        deployments.stream().map(Target::name).toList(),
        restores.stream().map(Target::name).toList());
  }

  void furnish(Plan plan, Path backupDir) throws SQLException {
    for (Target target : deployments) {
      target.execute(
          "CREATE DATABASE " + APP,
          "USE " + APP,
          "CREATE TABLE dbo.Ran (Id int IDENTITY PRIMARY KEY, Request int NOT NULL, Script int NOT NULL, Half int NOT NULL)",
          "EXEC msdb.dbo.sp_add_job @job_name = N'Nightly load', @enabled = 1",
          "EXEC msdb.dbo.sp_add_job @job_name = N'Nightly report', @enabled = 1",
          "EXEC msdb.dbo.sp_add_job @job_name = N'Nightly relic', @enabled = 0");
    }
    createShop(source, SOUND, "new");
    backUp(SOUND, backupDir);
    createShop(source, DAMAGED, "new");
    source.sandbox().damage(DAMAGED, Damage.CONSISTENCY_ERRORS);
    backUp(DAMAGED, backupDir);
    for (Target target : restores) {
      target.sandbox().restores().setDuration(RESTORE_TIME);
      for (Errand refresh : refreshes(plan, target)) {
        createShop(source, refresh.database(), "new");
        backUp(refresh.database(), backupDir);
        createShop(target, refresh.database(), "old");
      }
    }
  }

  /** A script leaves two marks with a pause between them, in which a fault can meet it. */
  static String script(Errand errand, int script) {
    String mark =
        "INSERT INTO dbo.Ran (Request, Script, Half) VALUES ("
            + errand.number()
            + ", "
            + script
            + ", ";
    boolean fails = errand.doomed() && script == errand.scripts() - 1;
    return mark
        + "0);\nGO\n"
        + (fails ? "RAISERROR('This script is meant to fail.', 16, 1);" : pause(errand.kind()))
        + "\nGO\n"
        + mark
        + "1);\n";
  }

  /** It names the transaction mode, for a fault to aim at. */
  static String pause(Errand.Kind kind) {
    return "WAITFOR /* " + kind.transaction + " */ DELAY '00:00:00.080';";
  }

  /** Each target's marks, in the order in which they were made. */
  Map<String, List<Facts.Mark>> marks() throws SQLException {
    Map<String, List<Facts.Mark>> marks = new TreeMap<>();
    for (Target target : deployments) {
      marks.put(
          target.name(),
          target
              .column(
                  "SELECT CONCAT(Request, ' ', Script, ' ', Half) FROM "
                      + APP
                      + ".dbo.Ran ORDER BY Id")
              .stream()
              .map(row -> row.split(" "))
              .map(
                  row ->
                      new Facts.Mark(
                          Integer.parseInt(row[0]),
                          Integer.parseInt(row[1]),
                          Integer.parseInt(row[2])))
              .toList());
    }
    return marks;
  }

  /** The numbers of the refreshes whose database holds the source's data. */
  Set<Integer> refreshed(Plan plan) throws SQLException {
    Set<Integer> refreshed = new HashSet<>();
    for (Target target : restores) {
      List<String> online = target.column("SELECT name FROM sys.databases WHERE state = 0");
      for (Errand refresh : refreshes(plan, target)) {
        if (online.contains(refresh.database())
            && target
                .column("SELECT Age FROM " + refresh.database() + ".dbo.Stock")
                .equals(List.of("new"))) {
          refreshed.add(refresh.number());
        }
      }
    }
    return refreshed;
  }

  /** Every database and Agent job with its state, which a run must leave as it found them. */
  Set<String> fixtures() throws SQLException {
    Set<String> fixtures = new TreeSet<>();
    for (Target target : all()) {
      for (String query :
          List.of(
              "SELECT CONCAT('database ', name, ', ', state_desc, ', ', user_access_desc) FROM sys.databases",
              "SELECT CONCAT('job ', name, CASE WHEN enabled = 1 THEN ', enabled' ELSE ', disabled' END) FROM msdb.dbo.sysjobs")) {
        target.column(query).forEach(row -> fixtures.add(target.name() + ": " + row));
      }
    }
    return fixtures;
  }

  private static List<Errand> refreshes(Plan plan, Target target) {
    return plan.errands().stream()
        .filter(
            errand -> errand.kind() == Errand.Kind.REFRESH && errand.target().equals(target.name()))
        .toList();
  }

  private static void createShop(Target target, String database, String age) throws SQLException {
    target.execute(
        "CREATE DATABASE " + database,
        "USE " + database,
        "CREATE TABLE dbo.Stock (Age varchar(3) NOT NULL)",
        "INSERT INTO dbo.Stock (Age) VALUES ('" + age + "')");
  }

  private void backUp(String database, Path backupDir) throws SQLException {
    source.execute(
        "BACKUP DATABASE "
            + database
            + Sql.toDisk(backupDir.resolve("faults-" + database + ".bak")));
  }
}
