package dev.dbadesk.stack.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.host.Signals;
import dev.dbadesk.stack.services.ServiceProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.input.ReversedLinesFileReader;

/** Inflicts faults, several at a time, and ends each of them again. */
final class Saboteur implements AutoCloseable {
  private static final int AT_ONCE = 4;
  private static final Duration OUTAGE = Duration.ofSeconds(2);
  private static final Duration PAST_THE_LEASE = Duration.ofSeconds(3);
  private static final Duration AIMING = Duration.ofSeconds(12);

  private record Hit(ServiceProcess replica, ProcessHandle process) {}

  private interface Blow {
    void strike() throws Exception;
  }

  private final LocalStack stack;
  private final Replicas replicas;
  private final Targets targets;
  private final Duration lease;
  private final Ambushes ambushes;
  private final Tamperer tamperer;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Semaphore room = new Semaphore(AT_ONCE);
  private final Map<Object, Semaphore> victims = new HashMap<>();
  private final Map<Fault, Future<?>> started = new HashMap<>();
  private final Map<Fault, Future<?>> cuts = new HashMap<>();

  Saboteur(LocalStack stack, Replicas replicas, Targets targets, Duration lease) {
    this.stack = stack;
    this.replicas = replicas;
    this.targets = targets;
    this.lease = lease;
    this.ambushes = new Ambushes(targets);
    this.tamperer = new Tamperer(stack.info().kafka());
  }

  /** Returns once the fault is under way or lies in wait. */
  void begin(Fault fault) throws InterruptedException {
    Random random = new Random(fault.dice());
    switch (fault.kind()) {
      case KILL -> start(fault, fault.victim(), () -> kill(fault, random));
      case FREEZE -> start(fault, fault.victim(), () -> freeze(fault, random));
      case KAFKA -> start(fault, FaultKind.KAFKA, stack::restartKafka);
      case POSTGRES -> start(fault, FaultKind.POSTGRES, stack::crashAndRestartPostgres);
      case SMTP -> start(fault, FaultKind.SMTP, this::stopSmtp);
      case STORE -> start(fault, FaultKind.STORE, this::fillStore);
      case DUPLICATE -> start(fault, FaultKind.KAFKA, () -> tamperer.duplicate(random));
      case CORRUPT -> start(fault, FaultKind.KAFKA, () -> tamperer.corrupt(random));
      case CUT ->
          cuts.put(
              fault,
              ambushes
                  .beforeBatch(
                      fault.turn() % 3 == 1 ? targets.restores() : targets.deployments(),
                      "",
                      random.nextInt(24))
                  .thenAccept(target -> target.sandbox().cutConnections()));
      // Two in three are the desk's own commits, and the rest any that come, such as a script's.
      case COMMIT ->
          cuts.put(
              fault,
              ambushes.loseCommitReply(
                  targets.deployments(), fault.turn() % 3 == 2 ? "" : "COMMIT TRAN"));
    }
  }

  /** One fault at a time for each victim, so that a service keeps one replica. */
  private void start(Fault fault, Object victim, Blow blow) throws InterruptedException {
    Semaphore turn = victims.computeIfAbsent(victim, any -> new Semaphore(1, true));
    room.acquire();
    started.put(
        fault,
        threads.submit(
            () -> {
              turn.acquireUninterruptibly();
              try {
                blow.strike();
                return fault;
              } finally {
                turn.release();
                room.release();
              }
            }));
  }

  /**
   * Signals a replica. For a worker it is the one in the middle of a step, if a step comes soon.
   */
  private Hit hit(Fault fault, Random random, String signal) {
    List<ServiceProcess> both = replicas.of(fault.victim());
    CompletableFuture<Target> step =
        switch (fault.victim()) {
          case EXECUTOR ->
              ambushes.beforeBatch(
                  targets.deployments(),
                  fault.turn() % 3 == 0 ? Targets.pause(Errand.Kind.PLAIN) : "WAITFOR",
                  random.nextInt(2));
          case VERIFIER -> ambushes.beforeBatch(targets.restores(), "RESTORE DATABASE", 0);
          default -> CompletableFuture.completedFuture(targets.source());
        };
    // This runs on the sandbox's thread, so the step is held until the signal is sent.
    CompletableFuture<Hit> hit =
        step.thenApply(
            target -> {
              ServiceProcess replica =
                  target.equals(targets.source())
                      ? both.get(random.nextInt(both.size()))
                      : Collections.max(
                          both, Comparator.comparing(each -> lastStart(each, target)));
              ProcessHandle process = replica.handle();
              try {
                Signals.send(signal, process);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              return new Hit(replica, process);
            });
    step.completeOnTimeout(targets.source(), AIMING.toMillis(), TimeUnit.MILLISECONDS);
    return hit.join();
  }

  /** The log's last line about taking up a request for the target. Lines begin with their time. */
  private static String lastStart(ServiceProcess worker, Target target) {
    try (ReversedLinesFileReader log =
        ReversedLinesFileReader.builder().setPath(worker.log()).setCharset(UTF_8).get()) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        if (line.contains("starts on " + target.name())
            || line.contains("taken up again on " + target.name())) {
          return line;
        }
      }
      return "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void kill(Fault fault, Random random) {
    Hit killed = hit(fault, random, "KILL");
    ServiceProcess replica = killed.replica();
    Poll.until(
        replica.name() + " to be back (see " + replica.log() + ")",
        Duration.ofMinutes(3),
        () -> !replica.handle().equals(killed.process()) && replica.isReady());
  }

  private void freeze(Fault fault, Random random) throws IOException, InterruptedException {
    ProcessHandle worker = hit(fault, random, "STOP").process();
    try {
      Thread.sleep(lease.plus(PAST_THE_LEASE).toMillis());
    } finally {
      Signals.send("CONT", worker);
    }
  }

  private void stopSmtp() throws InterruptedException {
    stack.stopSmtp();
    try {
      Thread.sleep(OUTAGE.toMillis());
    } finally {
      stack.startSmtp();
    }
  }

  /** The kernel refuses the services' writes, as on a full disk, and no disk is filled. */
  private void fillStore() throws IOException, InterruptedException {
    List<ProcessHandle> writers = replicas.all().stream().map(ServiceProcess::handle).toList();
    try {
      for (ProcessHandle writer : writers) {
        Signals.allowFileWrites(false, writer);
      }
      Thread.sleep(OUTAGE.toMillis());
    } finally {
      for (ProcessHandle writer : writers) {
        Signals.allowFileWrites(true, writer);
      }
    }
  }

  /** Waits until every fault that has begun is over. */
  void awaitCalm() throws InterruptedException, ExecutionException {
    for (Future<?> fault : started.values()) {
      fault.get();
    }
  }

  /** Calls off the cuts that have met no work. */
  void standDown() {
    ambushes.close();
  }

  /** The faults that are over. A cut counts only once it has met a connection. */
  Map<FaultKind, Integer> struck() {
    return Stream.concat(started.entrySet().stream(), cuts.entrySet().stream())
        .filter(fault -> fault.getValue().isDone())
        .collect(
            Collectors.toMap(
                fault -> fault.getKey().kind(), fault -> 1, Integer::sum, TreeMap::new));
  }

  @Override
  public void close() {
    standDown();
    // Each fault ends by itself, and an interrupt could leave a server half started.
    room.acquireUninterruptibly(AT_ONCE);
    threads.shutdown();
  }
}
