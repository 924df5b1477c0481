package dev.dbadesk.intake.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RehearsalPayload;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Turns a deployment into the part that rehearses it. */
@Singleton
class RehearsalKind implements RequestKind {
  private record Ready(Plan plan) implements Checked {
    @Override
    public Plan plan(@Nullable Earlier earlier) {
      return plan;
    }

    @Override
    public Preview preview() {
      throw Problem.malformed("A rehearsal has no preview. Preview its deployment.");
    }
  }

  private final ArtifactStore store;
  private final Jdbi jdbi;

  RehearsalKind(ArtifactStore store, Jdbi jdbi) {
    this.store = store;
    this.jdbi = jdbi;
  }

  @Override
  public String name() {
    return RehearsalPayload.KIND;
  }

  @Override
  public List<String> fields() {
    return List.of();
  }

  @Override
  public boolean isOnlyAPart() {
    return true;
  }

  @Override
  public Checked check(Submission submission, Instance target) throws IOException {
    Request whole = requireNonNull(submission.partOf());
    Subject subject = Subject.of(whole).orElseThrow();
    Map<String, Instant> applied =
        jdbi.withHandle(handle -> appliedEarlier(handle, whole, subject));
    RehearsalPayload payload =
        new RehearsalPayload(
            subject.instance(),
            requireNonNull(subject.database()),
            whole.summary().tag(),
            subject.deployment(),
            applied.isEmpty()
                ? null
                : store
                    .put(
                        "applied.json",
                        new ByteArrayInputStream(
                            Json.write(new RehearsalPayload.Applied(applied)).getBytes(UTF_8)))
                    .sha256());
    return new Ready(
        new Plan(
            payload,
            payload.steps(Manifest.load(store, subject.deployment().manifest()).steps()),
            payload.database(),
            whole.summary().checksum(),
            payload.source()));
  }

  private static Map<String, Instant> appliedEarlier(
      Handle handle, Request whole, Subject subject) {
    Map<String, Instant> applied = new HashMap<>();
    for (UUID id = whole.summary().resumes(); id != null; ) {
      Request earlier = Requests.find(handle, id).orElseThrow();
      Stream.concat(Stream.of(earlier), Requests.parts(handle, id).stream())
          .filter(
              each ->
                  each.summary().target().equals(subject.instance())
                      && each.payload() instanceof DeployPayload deployment
                      && deployment.database().equalsIgnoreCase(subject.database()))
          .flatMap(each -> Steps.of(handle, each.state()).stream())
          .filter(step -> step.status() == StepStatus.SUCCEEDED && step.startedAt() != null)
          .forEach(
              step ->
                  applied.putIfAbsent(
                      step.name(),
                      requireNonNull(step.startedAt())
                          .plusMillis(Objects.requireNonNullElse(step.durationMillis(), 0L))));
      id = earlier.summary().resumes();
    }
    return applied;
  }
}
