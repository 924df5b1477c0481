package dev.dbadesk.intake.schedule;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.Submissions;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;

/** Checks a new schedule, and its request as far as it would be checked if it were sent now. */
@Singleton
class ScheduleForm {
  private final Estate estate;
  private final Submissions submissions;

  ScheduleForm(Estate estate, Submissions submissions) {
    this.estate = estate;
    this.submissions = submissions;
  }

  Definition read(Fields fields, Caller creator) throws IOException {
    fields.allowOnly(List.of("name", "cron", "timeZone", "request"));
    if (!fields.holdsObject("request")) {
      throw Problem.malformed(
          "request is missing, or is not a JSON object. Give the body of a submission.");
    }
    Fields request = fields.nested("request").orElseThrow();
    if (request.text("notBefore", 100).isPresent()) {
      throw Problem.malformed(
          "A schedule's request takes no notBefore. The cron expression says when it runs.");
    }
    Definition definition =
        new Definition(
            fields.required("name", Definition.MAX_NAME),
            fields.required("cron", 200),
            fields.text("timeZone", 100).map(ScheduleForm::zone).orElse(estate.timeZone()),
            request.required("target", 300),
            request.canonical(),
            creator,
            Instant.now());
    Instant first =
        definition
            .timetable()
            .after(definition.createdAt())
            .orElseThrow(
                () ->
                    Problem.cannotRun(
                        "The cron expression "
                            + definition.cron()
                            + " names no time to come. Check its day, month and year."));
    try (Submissions.Examined examined =
        submissions.check(definition.submissionAt(first, creator.asSender()))) {
      examined.checked().requireRunnable();
    }
    return definition;
  }

  private static ZoneId zone(String name) {
    Set<String> known = ZoneId.getAvailableZoneIds();
    return known.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .map(ZoneId::of)
        .orElseThrow(
            () ->
                Problem.malformed(
                    "There is no time zone "
                        + name
                        + "."
                        + NearNames.hint(name, known)
                        + " Name one such as Europe/London or UTC."));
  }
}
