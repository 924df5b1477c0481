package dev.dbadesk.stack.cli;

import dev.dbadesk.stack.faults.FaultEstate;
import dev.dbadesk.stack.faults.FaultKind;
import dev.dbadesk.stack.faults.FaultOptions;
import dev.dbadesk.stack.faults.FaultRun;
import dev.dbadesk.stack.faults.StepRecords;
import dev.dbadesk.stack.host.StackException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "faults",
    description =
        "Breaks a temporary desk in many ways while requests flow, then checks the targets.")
final class FaultsCommand extends StackCommand {
  private static final Duration LEASE = Duration.ofSeconds(3);
  private static final int MOST = 100_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the requests and the faults. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--requests", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int requests = 2000;

  @Option(names = "--faults", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int faults = 200;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Inflicts only these faults: ${COMPLETION-CANDIDATES}.")
  List<FaultKind> only = new ArrayList<>();

  @Option(
      names = "--without-step-records",
      description =
          "Turns off a safeguard in the temporary desk, to show that the checks can fail.")
  boolean withoutStepRecords;

  @Override
  public Integer call() throws Exception {
    if (requests < 1 || requests > MOST || faults < 0 || faults > requests) {
      throw new StackException(
          "Give --requests from 1 to " + MOST + ", and --faults from 0 to the number of requests.");
    }
    Set<FaultKind> kinds = only.isEmpty() ? EnumSet.allOf(FaultKind.class) : EnumSet.copyOf(only);
    if (kinds.contains(FaultKind.STORE) && !System.getProperty("os.name").equals("Linux")) {
      throw new StackException("The store fault needs Linux. Name the others with --only.");
    }
    // Shorter than in production, so that a takeover costs the run less time.
    settings.put("dbadesk.work.lease", LEASE.toSeconds() + "s");
    settings.putIfAbsent("mp.messaging.incoming.inbox.session.timeout.ms", "4000");
    settings.putIfAbsent("mp.messaging.incoming.inbox.heartbeat.interval.ms", "1000");
    FaultOptions options = new FaultOptions(seed, requests, faults, kinds, LEASE);
    try (FaultEstate estate = new FaultEstate()) {
      return inTemporaryStack(
          null,
          home -> List.of(estate.write(home)),
          stack -> {
            if (withoutStepRecords) {
              StepRecords.discard(stack);
              System.out.println(
                  "The executor's step records are being discarded. Expect violations.");
            }
            return new FaultRun(stack, estate.start(stack.home()), options, System.out)
                .run()
                .violations()
                .isEmpty();
          });
    }
  }
}
