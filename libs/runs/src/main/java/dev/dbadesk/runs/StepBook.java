package dev.dbadesk.runs;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Decision;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepEnded;
import dev.dbadesk.events.StepRunning;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.StepsPlanned;
import dev.dbadesk.messaging.Lease;
import dev.dbadesk.messaging.Outbox;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleConsumer;
import org.jspecify.annotations.Nullable;

/** The steps of one request: what is stored of them, and the events that tell of it. */
public final class StepBook {
  /** A step that ends sooner than this is never announced as running. */
  private static final Duration WORTH_ANNOUNCING = Duration.ofMillis(200);

  /** Publishing this many outcomes takes long enough to be worth a transaction of its own. */
  private static final int BACKLOG = 20;

  /** The request's end would wait noticeably behind this many. */
  private static final int PRESSING_BACKLOG = 100;

  private final RequestDispatched dispatch;
  private final Lease lease;
  private final Outbox outbox;
  private final RunMetrics metrics;
  private final RunLog log;
  private final StepSpans spans;
  private final NavigableMap<Integer, Step> steps = new TreeMap<>();
  private final Map<Integer, Step> unsaved = new LinkedHashMap<>();
  private final List<StepEnded> unpublished = new ArrayList<>();
  private final Map<Integer, Step> unannounced = new HashMap<>();

  private final Map<Integer, Integer> starts = new HashMap<>();
  private final Set<Integer> troubled = new HashSet<>();

  /** Keeps events in order. It is taken before the book's own lock, and steps never wait for it. */
  private final Object publishing = new Object();

  private Runnable reporter = () -> {};

  StepBook(
      RequestDispatched dispatch,
      Lease lease,
      Outbox outbox,
      RunMetrics metrics,
      RunLog log,
      StepSpans spans) {
    this.dispatch = dispatch;
    this.lease = lease;
    this.outbox = outbox;
    this.metrics = metrics;
    this.log = log;
    this.spans = spans;
  }

  /**
   * Reads what earlier workers stored, and applies a person's decision to what an earlier run left
   * in doubt.
   */
  synchronized void load(Handle handle) {
    Map<Integer, Integer> lastRun = new HashMap<>();
    for (StepChange stored : StepChange.of(handle, dispatch.requestId())) {
      for (Step step : stored.steps()) {
        keep(step);
        lastRun.put(step.position(), stored.run());
      }
      if (stored.published()) {
        unpublished.clear();
      } else {
        unpublished.addAll(stored.outcomes(dispatch));
      }
    }
    RequestDispatched.Resumption resumption = dispatch.resumption();
    for (Step step : with(StepStatus.IN_DOUBT)) {
      // A decision is about the doubt that the person saw, not one that has arisen since.
      if (resumption != null && requireNonNull(lastRun.get(step.position())) < dispatch.run()) {
        decide(step, resumption);
      }
    }
  }

  private void decide(Step step, RequestDispatched.Resumption resumption) {
    if (resumption.decision() == Decision.SKIP) {
      note(
          step.skipped(
              SkipReason.BY_DECISION,
              "It was in doubt, and " + resumption.by() + " chose to go past it."));
    } else {
      log.note(step.name() + " was in doubt, and " + resumption.by() + " chose to run it again.");
      note(step.pendingAgain());
    }
  }

  /** Says how to have {@link #report} called soon, on another thread. */
  synchronized void reportThrough(Runnable wake) {
    reporter = wake;
  }

  /** Adds steps that only the worker could know of, after any that there are, and tells of them. */
  public List<Step> add(List<String> names) {
    synchronized (publishing) {
      return append(names);
    }
  }

  private synchronized List<Step> append(List<String> names) {
    List<Step> added =
        IntStream.range(0, names.size())
            .mapToObj(at -> Step.pending(steps.size() + at, names.get(at), null))
            .toList();
    added.forEach(
        step -> {
          keep(step);
          unsaved.put(step.position(), step);
        });
    commit(lease::write, List.of(new StepsPlanned(dispatch.requestId(), dispatch.run(), added)));
    return added;
  }

  public synchronized List<Step> all() {
    return List.copyOf(steps.values());
  }

  /** How often the step has been started, by any worker. */
  public synchronized int timesStarted(int position) {
    return starts.getOrDefault(position, 0);
  }

  /** Tells how far a running step has come. It is published within moments, and not stored. */
  public synchronized void progress(int position, int percent) {
    if (get(position).status() == StepStatus.RUNNING) {
      unannounced.put(position, get(position).progressed(percent));
    }
  }

  /** Adds the steps that no worker has touched yet. */
  public synchronized void plan(List<Step> planned) {
    planned.forEach(step -> steps.putIfAbsent(step.position(), step));
  }

  public synchronized Step get(int position) {
    return requireNonNull(steps.get(position));
  }

  public synchronized List<Step> with(StepStatus status) {
    return steps.values().stream().filter(step -> step.status() == status).toList();
  }

  /** Whether a step has failed or is in doubt. */
  public synchronized boolean hasTrouble() {
    return !troubled.isEmpty();
  }

  /** Durably marks a step as running, which also confirms the lease. Only then may it run. */
  public synchronized void start(int position) {
    note(get(position).started(Instant.now()));
    StepChange change = unsaved(false);
    change.store(lease, dispatch.requestId());
    unpublished.addAll(change.outcomes(dispatch));
    if (unpublished.size() == PRESSING_BACKLOG) {
      reporter.run();
    }
    unsaved.clear();
  }

  /**
   * Records a change. It is stored with the next start or within moments, so that a step costs one
   * commit.
   */
  public synchronized void note(Step step) {
    Step before = keep(step);
    unsaved.put(step.position(), step);
    unannounced.remove(step.position());
    if (step.status() == StepStatus.RUNNING && step.durationMillis() == null) {
      unannounced.put(step.position(), step);
    }
    if (before == null || before.status() != step.status()) {
      log.note(step);
      spans.changed(step);
    }
  }

  /** Records changes that must be stored together or not at all. */
  public synchronized void note(List<Step> changed) {
    changed.forEach(this::note);
  }

  private @Nullable Step keep(Step step) {
    if (step.status() == StepStatus.FAILED || step.status() == StepStatus.IN_DOUBT) {
      troubled.add(step.position());
    } else {
      troubled.remove(step.position());
    }
    if (step.status() == StepStatus.RUNNING && step.durationMillis() == null) {
      starts.merge(step.position(), 1, Integer::sum);
    }
    return steps.put(step.position(), step);
  }

  /**
   * Stores what is unsaved, and publishes the outcomes since the last time and the steps that have
   * become slow.
   */
  public void report() {
    synchronized (publishing) {
      publishBacklog();
      reportRest();
    }
  }

  /**
   * Publishes outcomes that are already stored, while the next steps run. Until a row says that
   * they are out, a successor would publish them again, as the same events.
   */
  private void publishBacklog() {
    List<StepEnded> backlog;
    synchronized (this) {
      backlog = List.copyOf(unpublished);
    }
    if (backlog.size() < BACKLOG) {
      return;
    }
    lease.write(transaction -> outbox.publish(transaction, backlog));
    backlog.forEach(ended -> metrics.stepEnded(ended.step()));
    synchronized (this) {
      unpublished.subList(0, backlog.size()).clear();
    }
  }

  private synchronized void reportRest() {
    Instant cutoff = Instant.now().minus(WORTH_ANNOUNCING);
    List<StepRunning> slow =
        unannounced.values().stream()
            .filter(step -> requireNonNull(step.startedAt()).isBefore(cutoff))
            .map(step -> new StepRunning(dispatch.requestId(), dispatch.run(), step))
            .toList();
    if (!unsaved.isEmpty() || !unpublished.isEmpty() || !slow.isEmpty()) {
      commit(lease::write, slow);
      slow.forEach(event -> unannounced.remove(event.step().position()));
    }
  }

  /** Stores the last changes, the end of the work and the new status in one transaction. */
  void finish(Ending ending, List<Artifact> artifacts) {
    synchronized (publishing) {
      commitEnding(ending, artifacts);
    }
  }

  private synchronized void commitEnding(Ending ending, List<Artifact> artifacts) {
    Map<StepStatus, Integer> counts = new EnumMap<>(StepStatus.class);
    steps.values().forEach(step -> counts.merge(step.status(), 1, Integer::sum));
    Step stoppedAt =
        Stream.concat(with(StepStatus.IN_DOUBT).stream(), with(StepStatus.FAILED).stream())
            .findFirst()
            .orElse(null);
    commit(
        lease::finish,
        List.of(
            new StatusChanged(
                dispatch.requestId(),
                dispatch.request(),
                dispatch.run(),
                ending.status(),
                log.clean(ending.message()),
                counts,
                stoppedAt,
                artifacts)));
  }

  private void commit(
      Consumer<HandleConsumer<RuntimeException>> fenced, List<? extends EventData> after) {
    StepChange change = unsaved(true);
    List<EventData> events = new ArrayList<>(unpublished);
    events.addAll(change.outcomes(dispatch));
    events.addAll(after);
    fenced.accept(
        transaction -> {
          change.storeWith(transaction, dispatch.requestId());
          outbox.publish(transaction, events);
        });
    for (EventData event : events) {
      if (event instanceof StepEnded ended) {
        metrics.stepEnded(ended.step());
      }
    }
    unsaved.clear();
    unpublished.clear();
  }

  private StepChange unsaved(boolean published) {
    return new StepChange(dispatch.run(), List.copyOf(unsaved.values()), published);
  }
}
