package dev.dbadesk.restoreplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A database that is written to, backed up and restored in place at random, and a model of RESTORE
 * to judge plans by. The model compares the log records themselves, and knows nothing of fork ids,
 * fork points or the planner. A record's index is its LSN.
 */
final class SimulatedServer {
  /** One log record; no two share a minute. */
  record Write(int minute, String fork) {}

  /**
   * A backup, and the truth about it.
   *
   * @param log all of the database's log when it was taken
   */
  record Taken(BackupSet set, List<Write> log, boolean sound, @Nullable String base) {
    int first() {
      return set.lsns().first().value().intValue();
    }
  }

  /** The database's content just after a write. */
  record Moment(int minute, List<Write> log) {}

  final List<Taken> backups = new ArrayList<>();
  final List<Moment> moments = new ArrayList<>();
  private final Random random;
  private List<Write> log = new ArrayList<>();
  private String fork = "f0";
  private int minute;
  private int logStart;
  private @Nullable Taken base;

  SimulatedServer(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    write();
    full(false);
    for (int step = 10 + random.nextInt(40); step > 0; step--) {
      switch (random.nextInt(16)) {
        case 0 -> full(false);
        case 1 -> full(true);
        case 2, 3 -> differential();
        case 4 -> logBackup(true);
        case 5 -> restoreInPlace();
        case 6, 7, 8, 9, 10 -> logBackup(false);
        default -> write();
      }
    }
  }

  private void write() {
    log.add(new Write(minute += 2, fork));
    moments.add(new Moment(minute, List.copyOf(log)));
  }

  private void full(boolean copyOnly) {
    write();
    Taken taken =
        keep(
            Sets.full("F" + minute, log.size() - 1, log.size(), minute += 2).on(fork),
            copyOnly,
            null);
    base = copyOnly ? base : taken;
  }

  private void differential() {
    if (base != null) {
      write();
      Sets set = Sets.diff("D" + minute, log.size() - 1, log.size(), minute += 2).on(fork);
      keep(
          random.nextBoolean() ? set.basedOn(base.set().id()) : set.basedOn(base.first()),
          false,
          base.set().id());
    }
  }

  private void logBackup(boolean copyOnly) {
    Sets set = Sets.log("L" + minute, logStart, log.size(), minute += 2).on(fork);
    String begins = log.get(Math.max(logStart - 1, 0)).fork();
    if (!begins.equals(fork)) {
      set.crossing(
          begins, fork, (int) log.stream().filter(write -> !write.fork().equals(fork)).count());
    }
    keep(set, copyOnly, null);
    logStart = copyOnly ? logStart : log.size();
  }

  /**
   * Backs up the tail, then goes back into a log of the current fork. The next log starts where
   * that one did, or at the fork point.
   */
  private void restoreInPlace() {
    logBackup(false);
    List<Taken> logs =
        backups.stream()
            .filter(
                taken ->
                    taken.set().type() == BackupType.LOG
                        && !taken.set().copyOnly()
                        && taken.first() < taken.log().size()
                        && taken.log().get(Math.max(taken.first() - 1, 0)).fork().equals(fork))
            .toList();
    if (!logs.isEmpty()) {
      Taken into = logs.get(random.nextInt(logs.size()));
      int point = into.first() + 1 + random.nextInt(into.log().size() - into.first());
      log = new ArrayList<>(log.subList(0, point));
      logStart = random.nextBoolean() ? into.first() : point;
      fork = "f" + minute;
      base = null;
      write();
    }
  }

  private Taken keep(Sets set, boolean copyOnly, @Nullable String baseId) {
    int fate = random.nextInt(30);
    switch (fate) {
      case 0 -> set.damaged();
      case 1 -> set.in(2, Sets.disk(2, 0, "a"), Sets.disk(2, 1, "b"));
      case 2 -> set.in(1, new Device(1, 0, "vdi", Device.Kind.OTHER));
      case 3 -> set.in(2, Sets.disk(1, 1, "a"), Sets.disk(2, 0, "b"));
      default -> {}
    }
    Taken taken =
        new Taken((copyOnly ? set.copyOnly() : set).build(), List.copyOf(log), fate > 2, baseId);
    backups.add(taken);
    return taken;
  }

  /**
   * Some files lost, some listed twice, in no order. A log that crosses a fork is at worst
   * unusable, as only it records the descent.
   */
  List<Taken> survivors() {
    List<Taken> kept = new ArrayList<>();
    for (Taken taken : backups) {
      int fate = random.nextInt(12);
      kept.addAll(
          Collections.nCopies(
              fate == 0 && taken.set().forks().point() == null ? 0 : fate == 1 ? 2 : 1, taken));
    }
    Collections.shuffle(kept, random);
    return kept;
  }

  static boolean startsWith(List<Write> log, List<Write> prefix) {
    return log.size() >= prefix.size() && log.subList(0, prefix.size()).equals(prefix);
  }

  /** Runs the statements' sets with their stops. Throws where RESTORE would raise an error. */
  List<Write> restore(Chain chain, List<String> statements) {
    List<Write> restored = List.of();
    for (int index = 0; index < chain.sets().size(); index++) {
      BackupSet set = chain.sets().get(index);
      Taken taken = backups.stream().filter(one -> one.set().equals(set)).findFirst().orElseThrow();
      boolean fits =
          switch (set.type()) {
            case FULL -> index == 0;
            case DIFFERENTIAL -> index == 1 && chain.sets().get(0).id().equals(taken.base());
            case LOG ->
                index > 0
                    && taken.first() <= restored.size()
                    && restored.size() < taken.log().size()
                    && startsWith(taken.log(), restored);
          };
      assertThat(taken.sound() && fits).as("%s can be restored", set.id()).isTrue();
      int end = stop(statements.get(index), taken.log());
      assertThat(end).as("the stop is not already past").isGreaterThanOrEqualTo(restored.size());
      restored = taken.log().subList(0, end);
    }
    return restored;
  }

  private static int stop(String statement, List<Write> log) {
    Matcher stop = Pattern.compile("(STOP\\w+) = N'(lsn:)?([^']*)'").matcher(statement);
    if (!stop.find()) {
      return log.size();
    }
    if (stop.group(2) != null) {
      return Integer.parseInt(stop.group(3));
    }
    if (stop.group(1).equals("STOPAT")) {
      return (int)
          log.stream()
              .filter(write -> !Sets.at(write.minute()).isAfter(LocalDateTime.parse(stop.group(3))))
              .count();
    }
    int mark = log.stream().map(write -> "m" + write.minute()).toList().indexOf(stop.group(3));
    return mark < 0 ? log.size() : stop.group(1).equals("STOPATMARK") ? mark + 1 : mark;
  }

  /**
   * Whether any sequence of the backups, each log stopped anywhere, gives exactly this content.
   * Tries all but the logs that lead off to another fork.
   */
  static boolean canProduce(List<Taken> backups, List<Write> wanted) {
    Set<String> forks = wanted.stream().map(Write::fork).collect(Collectors.toSet());
    List<Taken> sound =
        backups.stream()
            .filter(taken -> taken.sound() && forks.contains(taken.set().forks().last()))
            .toList();
    boolean[] reached = new boolean[wanted.size() + 1];
    for (Taken taken : sound) {
      if (taken.set().type() != BackupType.LOG
          && startsWith(wanted, taken.log())
          && hasBase(taken, sound)) {
        reached[taken.log().size()] = true;
      }
    }
    for (int size = 1; size < wanted.size(); size++) {
      for (Taken taken : sound) {
        reached[size + 1] |=
            reached[size]
                && taken.set().type() == BackupType.LOG
                && taken.first() <= size
                && startsWith(taken.log(), wanted.subList(0, size + 1));
      }
    }
    return reached[wanted.size()];
  }

  static boolean hasBase(Taken taken, List<Taken> among) {
    return taken.base() == null
        || among.stream().anyMatch(full -> full.set().id().equals(taken.base()));
  }
}
