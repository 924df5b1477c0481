package dev.dbadesk.restoreplan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.restoreplan.SimulatedServer.Moment;
import dev.dbadesk.restoreplan.SimulatedServer.Taken;
import dev.dbadesk.restoreplan.SimulatedServer.Write;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/**
 * Over seeded histories: a plan restores exactly the content asked for, and a refusal means that no
 * sequence could.
 */
class ChainPropertiesTest {
  private static final int SEEDS = 2000;

  private int planned;
  private int refused;
  private int acrossForks;

  @Test
  void theLatestIsTheNewestContentBackedUp() {
    forEachHistory(
        (server, kept) -> {
          Taken newest =
              kept.stream().max(Comparator.comparing(taken -> taken.set().finish())).orElseThrow();
          // Where the newest is an unusable full or differential, an earlier point is right;
          // ChainPlannerTest has those.
          if (newest.set().type() == BackupType.LOG
              || (newest.sound()
                  && SimulatedServer.hasBase(
                      newest, kept.stream().filter(Taken::sound).toList()))) {
            check(server, kept, Sets.LATEST, newest.log(), true);
          }
        });
  }

  @Test
  void aTimeGivesWhatTheDatabaseHeldThen() {
    forEachHistory(
        (server, kept) -> {
          for (int index = 0; index < server.moments.size(); index += 3) {
            Moment moment = server.moments.get(index);
            if (forkIsOnRecord(kept, moment)) {
              check(
                  server,
                  kept,
                  Sets.time(moment.minute() + 1),
                  moment.log(),
                  isInALog(kept, moment));
            }
          }
        });
  }

  @Test
  void aMarkGivesTheContentUpToOrBeforeItsTransaction() {
    forEachHistory(
        (server, kept) -> {
          for (int index = 1; index < server.moments.size(); index += 3) {
            Moment moment = server.moments.get(index);
            int lsn = moment.log().size() - 1;
            boolean before = index % 2 == 0;
            if (forkIsOnRecord(kept, moment)) {
              check(
                  server,
                  kept,
                  new RestorePoint.Mark(
                      "m" + moment.minute(), Lsn.of(lsn), Sets.at(moment.minute()), before),
                  moment.log().subList(0, before ? lsn : lsn + 1),
                  isInALog(kept, moment));
            }
          }
        });
  }

  /**
   * A fork's time is known only from a log that ends on it later. Without one, the point is taken
   * on the fork that came next.
   */
  private static boolean forkIsOnRecord(List<Taken> kept, Moment moment) {
    return kept.stream()
        .anyMatch(
            taken ->
                holds(taken, moment)
                    && taken
                        .set()
                        .forks()
                        .last()
                        .equals(moment.log().get(moment.log().size() - 1).fork()));
  }

  private static boolean holds(Taken taken, Moment moment) {
    return taken.set().type() == BackupType.LOG
        && SimulatedServer.startsWith(taken.log(), moment.log());
  }

  /** The last write has to come from a log; a full taken just after it finishes too late. */
  private static boolean isInALog(List<Taken> kept, Moment moment) {
    return SimulatedServer.canProduce(
        kept.stream()
            .filter(
                taken ->
                    taken.set().type() == BackupType.LOG
                        || taken.set().finish().isBefore(Sets.at(moment.minute())))
            .toList(),
        moment.log());
  }

  private void check(
      SimulatedServer server,
      List<Taken> kept,
      RestorePoint point,
      List<Write> wanted,
      boolean owed) {
    try {
      Chain chain = ChainPlanner.plan(Sets.DATABASE, point, kept.stream().map(Taken::set).toList());
      assertThat(server.restore(chain, RestoreScript.of("c", chain, List.of(), false)))
          .as("%s by %s", point, Sets.ids(chain))
          .isEqualTo(wanted);
      planned++;
      acrossForks += chain.sets().stream().anyMatch(set -> set.forks().point() != null) ? 1 : 0;
    } catch (NoChainException e) {
      assertThat(owed && SimulatedServer.canProduce(kept, wanted)).as(e.getMessage()).isFalse();
      e.restorable()
          .ifPresent(
              chain -> server.restore(chain, RestoreScript.of("c", chain, List.of(), false)));
      refused++;
    }
  }

  private void forEachHistory(BiConsumer<SimulatedServer, List<Taken>> property) {
    for (int seed = 0; seed < SEEDS; seed++) {
      SimulatedServer server = new SimulatedServer(seed);
      List<Taken> kept = server.survivors();
      try {
        property.accept(server, kept);
      } catch (AssertionError e) {
        throw new AssertionError("Seed " + seed + ": " + e.getMessage(), e);
      }
    }
    assertThat(List.of(planned, refused, acrossForks))
        .as("plans, refusals and plans across a fork")
        .allMatch(count -> count >= 100);
  }
}
