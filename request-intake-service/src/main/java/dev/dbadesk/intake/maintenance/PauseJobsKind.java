package dev.dbadesk.intake.maintenance;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Channel;
import dev.dbadesk.events.PauseJobsPayload;
import dev.dbadesk.intake.request.Describer;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.submit.Executor;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.intake.submit.TypedTime;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Keeps Agent jobs quiet for a window. */
@Singleton
class PauseJobsKind implements RequestKind, Describer {
  private static final Duration LONGEST = Duration.ofDays(31);

  private final Executor executor;
  private final Estate estate;

  PauseJobsKind(Executor executor, Estate estate) {
    this.executor = executor;
    this.estate = estate;
  }

  @Override
  public String name() {
    return PauseJobsPayload.KIND;
  }

  @Override
  public String kind() {
    return name();
  }

  @Override
  public List<String> fields() {
    return List.of("jobs", "until", "duration");
  }

  @Override
  public Checked check(Submission submission, Instance target) {
    Fields fields = submission.fields();
    List<String> jobs = fields.names("jobs", 128);
    if (jobs.isEmpty()) {
      throw Problem.malformed("jobs is missing. Give the jobs' names, or patterns such as ETL*.")
          .about("jobs");
    }
    Instant until = time(fields, "until").orElse(null);
    Long seconds =
        fields.text("duration", 100).map(text -> Amounts.seconds("duration", text)).orElse(null);
    if ((until == null) == (seconds == null)) {
      throw Problem.malformed("Give either until, a time, or duration, such as 2h.")
          .about("duration");
    }
    if (until != null && submission.channel() == Channel.SCHEDULE) {
      throw Problem.malformed("A schedule needs duration, as until would hold for only one firing.")
          .about("until");
    }
    PauseJobsPayload payload = new PauseJobsPayload(jobs, until, seconds);
    requireWindow(payload, time(fields, "notBefore").orElseGet(Instant::now));
    return new CheckedOnTarget(executor, name(), target, payload, null);
  }

  private void requireWindow(PauseJobsPayload payload, Instant start) {
    String field = payload.until() == null ? "duration" : "until";
    Instant end = payload.end(start);
    if (!end.isAfter(start) || !end.isAfter(Instant.now())) {
      throw Problem.cannotRun(
              "The window would end at "
                  + Wording.time(end, estate.timeZone())
                  + ", which is past or before its start. Give a later end.")
          .about(field);
    }
    if (end.isAfter(start.plus(LONGEST))) {
      throw Problem.cannotRun(
              "A pause lasts " + LONGEST.toDays() + " days at most. Give an earlier end.")
          .about(field);
    }
  }

  private Optional<Instant> time(Fields fields, String name) {
    return fields.text(name, 100).map(text -> TypedTime.parse(text, name, estate.timeZone()));
  }

  @Override
  public List<String> forApprovers(Request request) {
    PauseJobsPayload pause = (PauseJobsPayload) request.payload();
    return List.of(
        "It disables the Agent jobs "
            + String.join(", ", pause.jobs())
            + (pause.durationSeconds() == null
                ? " until " + Wording.time(pause.until(), estate.timeZone())
                : " for " + Wording.duration(pause.durationSeconds() * 1_000))
            + ".");
  }
}
