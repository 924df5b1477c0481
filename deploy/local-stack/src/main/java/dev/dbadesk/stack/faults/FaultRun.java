package dev.dbadesk.stack.faults;

import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.host.StackException;
import java.io.IOException;
import java.io.PrintStream;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Keeps requests flowing through a stack while faults strike it, and then checks the targets. */
public final class FaultRun {
  /** The least time between two faults. */
  private static final Duration BEAT = Duration.ofSeconds(1);

  private static final int LAST_ROUNDS = 3;

  /**
   * How many rounds of requests may be unsent before the faults wait: enough to outlast a restart.
   */
  private static final int ROUNDS_AHEAD = 20;

  /** How long the desk may make no headway, once the faults are over. */
  private static final Duration PATIENCE = Duration.ofSeconds(45);

  private static final int ROUNDS_BETWEEN_NEWS = 10;

  private final LocalStack stack;
  private final Targets targets;
  private final FaultOptions options;
  private final PrintStream out;
  private final Instant began = Instant.now();

  /** The targets, but for the source, are in an environment named {@code faults}. */
  public FaultRun(LocalStack stack, Targets targets, FaultOptions options, PrintStream out) {
    this.stack = stack;
    this.targets = targets;
    this.options = options;
    this.out = out;
  }

  /**
   * Prints its progress and its report. It leaves the stack running, with one replica of each
   * service.
   */
  public FaultReport run() throws IOException, SQLException, InterruptedException {
    Plan plan = targets.plan(options);
    say(
        "Seed %d: %d requests and %d faults. Starting a second replica of each service."
            .formatted(options.seed(), options.requests(), options.faults()));
    targets.furnish(plan, stack.home().backupDir());
    try (Replicas replicas = new Replicas(stack);
        Traffic traffic =
            new Traffic(replicas, stack.home().scriptRoot(), targets.source().name());
        Saboteur saboteur = new Saboteur(stack, replicas, targets, options.lease())) {
      Witness witness = new Witness(replicas, targets, plan, stack.home().mailDir());
      play(plan, traffic, saboteur);
      say(
          "All are accepted, and %d calls had to be repeated. Waiting for the requests to end."
              .formatted(replicas.repeats()));
      awaitRest(witness, traffic.ids());
      saboteur.standDown();
      say("Checking.");
      FaultReport report = judge(witness, traffic.ids(), saboteur.struck());
      report.print(out);
      say("Done.");
      return report;
    } catch (ExecutionException e) {
      throw new StackException("The run broke off: " + e.getCause(), e);
    }
  }

  /**
   * Each round sends some requests and begins a fault. The last few only send, to meet the last
   * faults.
   */
  private void play(Plan plan, Traffic traffic, Saboteur saboteur)
      throws InterruptedException, ExecutionException {
    int rounds = plan.faults().size() + LAST_ROUNDS + plan.faults().size() / 20;
    List<Future<String>> sent = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      awaitAll(sent.subList(0, share(round - ROUNDS_AHEAD, rounds)));
      if (round < plan.faults().size()) {
        saboteur.begin(plan.faults().get(round));
      }
      plan.errands()
          .subList(sent.size(), share(round + 1, rounds))
          .forEach(errand -> sent.add(traffic.send(errand)));
      Thread.sleep(BEAT.toMillis());
      if (round % ROUNDS_BETWEEN_NEWS == 0) {
        say(
            "%d requests accepted; faults so far: %s"
                .formatted(
                    traffic.ids().size(), saboteur.struck().toString().toLowerCase(Locale.ROOT)));
      }
    }
    awaitAll(sent);
    saboteur.awaitCalm();
  }

  private int share(int round, int rounds) {
    return (int) ((long) options.requests() * Math.max(0, round) / rounds);
  }

  private static void awaitAll(List<Future<String>> sent)
      throws InterruptedException, ExecutionException {
    for (Future<String> request : sent) {
      request.get();
    }
  }

  private static void awaitRest(Witness witness, Map<Errand, String> ids)
      throws InterruptedException {
    Headway headway = new Headway();
    while (headway.isWorthWaitingWith(witness.follow(ids))) {
      Thread.sleep(BEAT.toMillis());
    }
  }

  /** History, mail and the end of a pause follow a request by a moment. */
  private static FaultReport judge(
      Witness witness, Map<Errand, String> ids, Map<FaultKind, Integer> struck)
      throws IOException, SQLException, InterruptedException {
    Headway headway = new Headway();
    FaultReport report = new FaultReport(struck, witness.gather(ids));
    while (!report.isSettled() && headway.isWorthWaitingWith(report.violations().size())) {
      Thread.sleep(BEAT.toMillis());
      report = new FaultReport(struck, witness.gather(ids));
    }
    return report;
  }

  /** Waits for as long as what is outstanding keeps shrinking. */
  private static final class Headway {
    private long least = Long.MAX_VALUE;
    private Instant since = Instant.now();

    boolean isWorthWaitingWith(long outstanding) {
      if (outstanding < least) {
        least = outstanding;
        since = Instant.now();
      }
      return outstanding > 0 && Instant.now().isBefore(since.plus(PATIENCE));
    }
  }

  private void say(String news) {
    out.printf("[%3d s] %s%n", Duration.between(began, Instant.now()).toSeconds(), news);
  }
}
