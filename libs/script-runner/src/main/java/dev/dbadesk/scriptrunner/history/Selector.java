package dev.dbadesk.scriptrunner.history;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.artifacts.MigrationName.Kind;
import dev.dbadesk.artifacts.MigrationVersion;
import dev.dbadesk.events.Decision;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.StepError;
import dev.dbadesk.scriptrunner.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides, from a folder of migrations and a database's history, which are due. Used once. */
public final class Selector {
  private static final String PUT_IT_BACK =
      " Put it back as it was, and make the change in a new script.";

  private final List<Migration> migrations;
  private final History history;
  private final DeployPayload.OnlyNew options;
  private final String tag;
  private final DbUpHistory dbUp;
  private final Set<String> identities;
  private final Map<Integer, String> skips = new TreeMap<>();
  private final Set<Integer> toRecord = new TreeSet<>();
  private final List<StepError> refusals = new ArrayList<>();

  public Selector(
      List<Migration> migrations, History history, DeployPayload.OnlyNew options, String tag) {
    this.migrations = migrations;
    this.history = history;
    this.options = options;
    this.tag = tag;
    this.dbUp =
        new DbUpHistory(
            history.dbUp(), migrations.stream().map(each -> each.name().path()).toList());
    this.identities =
        migrations.stream().map(each -> each.name().identity()).collect(Collectors.toSet());
  }

  /** {@code presumedApplied} names scripts that must not turn out to be due. */
  public Selection select(Set<String> presumedApplied) {
    checkFlyway();
    migrations.forEach(this::judge);
    takeBaselineField();
    applyBaselines();
    checkRenamed();
    checkOrder();
    checkMissing();
    checkSkipWasUsed();
    due()
        .filter(each -> presumedApplied.contains(each.name().path()))
        .forEach(
            each ->
                refuse(
                    each,
                    "It is due, but was taken to be applied when the request was checked, and so was spared review or a rollback script. Send the release to this database again."));
    return new Selection(skips, toRecord, refusals.stream().findFirst().orElse(null));
  }

  private void checkFlyway() {
    if (!history.rivals().isEmpty()) {
      refuse(
          "The database has several Flyway history tables, "
              + history.rivals()
              + ". Rename those that are not for these scripts.");
    }
    history
        .flyway()
        .failed()
        .ifPresent(
            row ->
                refuse(
                    "Flyway's history says that "
                        + row.script()
                        + " failed. Clear up what it left, and remove its row with flyway repair."));
  }

  private void judge(Migration migration) {
    List<JournalRow> runs = history.runsOf(migration.name());
    JournalRow last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (migration.script().omit() != null) {
      record(migration, "An earlier request with this tag dealt with it.");
    } else if (last != null
        && !last.finished()
        && (last.undoesTag() != null || runs.size() == 1 || !migration.name().runsOnce())) {
      judgeUnfinished(migration, last);
    } else if (migration.name().runsOnce()) {
      judgeOnce(migration, runs.stream().filter(JournalRow::isApplied).toList());
    } else if (migration.name().kind() == Kind.REPEATABLE && isCurrent(migration, last)) {
      skips.put(migration.position(), "It has not changed since it last ran.");
    }
  }

  private void judgeUnfinished(Migration migration, JournalRow run) {
    if (options.unfinished() == Decision.SKIP) {
      record(
          migration,
          "The tag " + run.tag() + " left it unfinished, and the requestor chose to go past it.");
    } else if (options.unfinished() == null && !run.tag().equalsIgnoreCase(tag)) {
      refuse(
          migration,
          "The tag %s began to %s it, and how that ended is not known. Check the database, then give failedScript as retry or skip."
              .formatted(run.tag(), run.undoesTag() == null ? "apply" : "undo"));
    }
  }

  private void judgeOnce(Migration migration, List<JournalRow> runs) {
    Optional<JournalRow> same = runs.stream().filter(run -> run.hasTextOf(migration)).findFirst();
    Optional<FlywayHistory.Row> flyway = history.flyway().find(migration.name());
    boolean foreign = flyway.isPresent() || dbUp.has(migration.name().path());
    if (same.isPresent()) {
      skips.put(migration.position(), "It was applied under the tag " + same.get().tag() + ".");
    } else if (runs.stream().anyMatch(run -> run.isOnlyNew() || !foreign)) {
      refuse(
          migration,
          "It has changed since it was applied under the tag "
              + runs.get(0).tag()
              + "."
              + PUT_IT_BACK);
    } else if (flyway
        .map(FlywayHistory.Row::checksum)
        .filter(checksum -> checksum != migration.crc32())
        .isPresent()) {
      refuse(
          migration,
          "It has changed since Flyway applied it: its checksum is %d, and was %d.%s"
              .formatted(migration.crc32(), flyway.orElseThrow().checksum(), PUT_IT_BACK));
    } else if (foreign) {
      skips.put(migration.position(), (flyway.isPresent() ? "Flyway" : "DbUp") + " applied it.");
    }
  }

  private boolean isCurrent(Migration migration, @Nullable JournalRow last) {
    if (last == null) {
      return history
          .flyway()
          .find(migration.name())
          .map(FlywayHistory.Row::checksum)
          .equals(Optional.of(migration.crc32()));
    }
    return last.isOnlyNew()
        ? migration.script().fingerprint().equals(last.fingerprint())
        : last.hasTextOf(migration);
  }

  private void takeBaselineField() {
    migrations.stream()
        .filter(each -> each.name().path().equals(options.baseline()))
        .findFirst()
        .ifPresent(
            last ->
                due()
                    .filter(each -> each.position() <= last.position() && each.name().runsOnce())
                    .forEach(
                        each ->
                            record(
                                each,
                                "The requestor gave " + options.baseline() + " as the baseline.")));
  }

  /**
   * A baseline script starts a database that has no history, and stands for every version up to its
   * own.
   */
  private void applyBaselines() {
    boolean fresh =
        history.flyway().isEmpty()
            && history.dbUp().isEmpty()
            && history.applied().noneMatch(run -> run.isOnlyNew() && run.name().runsOnce())
            && migrations.stream()
                .noneMatch(each -> each.name().runsOnce() && skips.containsKey(each.position()));
    Optional<MigrationVersion> starting =
        fresh ? versions(Kind.BASELINE).max(Comparator.naturalOrder()) : Optional.empty();
    Optional<MigrationVersion> floor =
        Stream.of(
                starting.stream(),
                history.flyway().baseline().stream(),
                appliedVersions(Kind.BASELINE))
            .flatMap(versions -> versions)
            .max(Comparator.naturalOrder());
    due()
        .forEach(
            each -> {
              MigrationVersion version = each.name().version();
              if (each.name().kind() == Kind.BASELINE
                  && !starting.equals(Optional.ofNullable(version))) {
                skips.put(
                    each.position(),
                    "Only the latest baseline script runs, and only in a database with no history.");
              } else if (each.name().kind() == Kind.VERSIONED
                  && floor.isPresent()
                  && requireNonNull(version).compareTo(floor.get()) <= 0) {
                skips.put(
                    each.position(), "The baseline at version " + floor.get() + " stands for it.");
              }
            });
  }

  /** A script under a new name would run a second time. */
  private void checkRenamed() {
    List<JournalRow> orphans =
        history
            .applied()
            .filter(run -> run.name().runsOnce() && !identities.contains(run.name().identity()))
            .toList();
    for (Migration each :
        due()
            .filter(each -> each.name().runsOnce() && each.script().file().length() > 0)
            .toList()) {
      String path = each.name().path();
      for (JournalRow run : orphans) {
        if (run.hasTextOf(each) && run.isOnlyNew()) {
          refuse(
              each,
              "It was applied as "
                  + run.script()
                  + ". Give it that name again, or give it as the baseline.");
        } else if (run.hasTextOf(each)
            && MigrationName.fileOf(run.script()).equalsIgnoreCase(MigrationName.fileOf(path))) {
          skips.put(
              each.position(),
              "It was applied as " + run.script() + " under the tag " + run.tag() + ".");
        }
      }
      dbUp.lookalike(path)
          .ifPresent(
              row ->
                  refuse(
                      each,
                      "DbUp's history has "
                          + row
                          + ", which may be this script. If it is, give it as the baseline; if not, rename it."));
      if (each.name().kind() == Kind.PLAIN
          && !history.flyway().isEmpty()
          && !skips.containsKey(each.position())) {
        refuse(
            each,
            "The database is kept by Flyway, which passes over a file with such a name. Name it like V1_2__name.sql, or leave it out.");
      }
    }
  }

  private void checkOrder() {
    Optional<MigrationVersion> highest =
        Stream.of(
                appliedVersions(Kind.VERSIONED),
                history.flyway().versioned().stream().map(row -> requireNonNull(row.version())),
                migrations.stream()
                    .filter(
                        each ->
                            each.name().kind() == Kind.VERSIONED
                                && skips.containsKey(each.position()))
                    .map(each -> requireNonNull(each.name().version())))
            .flatMap(versions -> versions)
            .max(Comparator.naturalOrder());
    if (highest.isPresent() && !options.outOfOrder()) {
      due()
          .filter(
              each ->
                  each.name().kind() == Kind.VERSIONED
                      && requireNonNull(each.name().version()).compareTo(highest.get()) < 0)
          .forEach(
              each ->
                  refuse(
                      each,
                      "It is out of order: the database already has version "
                          + highest.get()
                          + ". Give it a higher version, or give outOfOrder as true."));
    }
  }

  /** As in Flyway, the database may be ahead of the folder, but the folder may have no hole. */
  private void checkMissing() {
    NavigableSet<MigrationVersion> sent =
        versions(Kind.VERSIONED).collect(Collectors.toCollection(TreeSet::new));
    Stream.concat(
            history.applied().filter(JournalRow::isOnlyNew).map(JournalRow::name),
            history.flyway().versioned().stream()
                .filter(row -> row.type().equals("SQL"))
                .map(
                    row ->
                        new MigrationName(
                            row.script(), Kind.VERSIONED, row.version(), row.description())))
        .filter(name -> name.kind() == Kind.VERSIONED && !identities.contains(name.identity()))
        .filter(name -> sent.higher(requireNonNull(name.version())) != null)
        .filter(
            name ->
                versions(Kind.BASELINE)
                    .noneMatch(baseline -> baseline.compareTo(requireNonNull(name.version())) >= 0))
        .forEach(
            name ->
                refuse(
                    name.path()
                        + " was applied, and is missing from the folder. Send the whole folder."));
  }

  private void checkSkipWasUsed() {
    if (options.unfinished() == Decision.SKIP
        && toRecord.isEmpty()
        && history.applied().noneMatch(run -> run.tag().equalsIgnoreCase(tag))) {
      refuse(
          "failedScript is skip, but the history has no unfinished script. To go past one that failed, send its own tag again.");
    }
  }

  private Stream<MigrationVersion> versions(Kind kind) {
    return versionsOf(migrations.stream().map(Migration::name), kind);
  }

  private Stream<MigrationVersion> appliedVersions(Kind kind) {
    return versionsOf(
        history
            .applied()
            .filter(run -> run.isOnlyNew() || identities.contains(run.name().identity()))
            .map(JournalRow::name),
        kind);
  }

  private static Stream<MigrationVersion> versionsOf(Stream<MigrationName> names, Kind kind) {
    return names.filter(name -> name.kind() == kind).map(name -> requireNonNull(name.version()));
  }

  private Stream<Migration> due() {
    return migrations.stream().filter(each -> !skips.containsKey(each.position()));
  }

  private void record(Migration migration, String why) {
    skips.put(migration.position(), why);
    toRecord.add(migration.position());
  }

  private void refuse(Migration migration, String why) {
    refusals.add(new StepError(null, why, migration.name().path(), null));
  }

  private void refuse(String why) {
    refusals.add(new StepError(null, why, null, null));
  }
}
