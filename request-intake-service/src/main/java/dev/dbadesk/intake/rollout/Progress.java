package dev.dbadesk.intake.rollout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepEnded;
import dev.dbadesk.events.StepRunning;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.StepsPlanned;
import dev.dbadesk.intake.request.Dispatcher;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.messaging.Outbox;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Stores and announces how a locked rollout stands. */
@Singleton
class Progress {
  private final Outbox outbox;
  private final Dispatcher dispatcher;
  private final ArtifactStore store;

  Progress(Outbox outbox, Dispatcher dispatcher, ArtifactStore store) {
    this.outbox = outbox;
    this.dispatcher = dispatcher;
    this.store = store;
  }

  /** A survey is no step of the rollout. */
  void record(Handle transaction, Request whole, List<Stop> changed) {
    if (!changed.isEmpty()) {
      Stops.put(transaction, whole.id(), changed);
      if (!changed.get(0).isSurvey()) {
        publish(transaction, whole, steps(changed));
      }
    }
  }

  private void publish(Handle transaction, Request whole, List<Step> steps) {
    int run = whole.state().run();
    Steps.replace(transaction, whole.id(), run, steps);
    List<EventData> events = new ArrayList<>();
    List<Step> planned = new ArrayList<>();
    for (Step step : steps) {
      switch (step.status()) {
        case PENDING -> planned.add(step);
        case RUNNING -> events.add(new StepRunning(whole.id(), run, step));
        default ->
            events.add(
                new StepEnded(
                    whole.id(), whole.summary().tag(), whole.summary().target(), run, step));
      }
    }
    if (!planned.isEmpty()) {
      events.add(new StepsPlanned(whole.id(), run, planned));
    }
    outbox.publish(transaction, events);
  }

  void move(Handle transaction, Request whole, Waves.Next next, List<Stop> stops)
      throws IOException {
    StatusChanged before = whole.state();
    if (next.status() == before.status()
        && (!next.status().atRest() || Objects.equals(next.message(), before.message()))) {
      return;
    }
    // Within one run, a status only moves forward.
    int run = before.run() + (next.status().stage() <= before.status().stage() ? 1 : 0);
    if (!next.status().atRest()) {
      dispatcher.move(
          transaction,
          whole.with(StatusChanged.of(whole.id(), whole.summary(), run, next.status(), null)));
      return;
    }
    List<Step> steps = next.status().ended() ? close(transaction, whole, stops) : steps(stops);
    Map<StepStatus, Integer> counts = new EnumMap<>(StepStatus.class);
    steps.forEach(step -> counts.merge(step.status(), 1, Integer::sum));
    StepStatus trouble = next.status().ended() ? StepStatus.FAILED : StepStatus.IN_DOUBT;
    dispatcher.move(
        transaction,
        whole.with(
            new StatusChanged(
                whole.id(),
                whole.summary(),
                run,
                next.status(),
                next.message(),
                counts,
                steps.stream().filter(step -> step.status() == trouble).findFirst().orElse(null),
                List.of(log(next, steps)))));
  }

  /** A rollout that got no further than its surveys has a step for each of those that failed. */
  private List<Step> close(Handle transaction, Request whole, List<Stop> stops) {
    if (stops.get(0).isSurvey()) {
      List<Step> failures = new ArrayList<>();
      for (Step step : steps(stops)) {
        if (step.error() != null) {
          failures.add(
              Step.pending(failures.size(), step.name(), null)
                  .failed(step.error(), false, "Its databases could not be listed."));
        }
      }
      publish(transaction, whole, failures);
      return failures;
    }
    record(
        transaction,
        whole,
        stops.stream()
            .filter(stop -> stop.step().status() == StepStatus.PENDING)
            .map(stop -> stop.with(stop.step().notReached()))
            .toList());
    return steps(Stops.current(transaction, whole.id()));
  }

  private Artifact log(Waves.Next next, List<Step> steps) throws IOException {
    String text =
        Stream.concat(steps.stream().map(Progress::describe), Stream.ofNullable(next.message()))
            .map(line -> line.replaceAll("\\R", " ") + "\n")
            .collect(Collectors.joining());
    return store.put(Artifact.LOG, new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static String describe(Step step) {
    return Stream.of(
            step.name() + ": " + step.status().wire() + ".",
            step.error() == null ? null : step.error().describe(),
            step.message())
        .filter(Objects::nonNull)
        .collect(Collectors.joining(" "));
  }

  private static List<Step> steps(List<Stop> stops) {
    return stops.stream().map(Stop::step).toList();
  }
}
