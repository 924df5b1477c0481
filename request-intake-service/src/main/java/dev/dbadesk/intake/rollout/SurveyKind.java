package dev.dbadesk.intake.rollout;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.RolloutPayload;
import dev.dbadesk.events.SurveyPayload;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a rollout that asks an instance which databases match, as intake cannot log in. */
@Singleton
class SurveyKind implements RequestKind {
  @Override
  public String name() {
    return SurveyPayload.KIND;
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
  public Checked check(Submission submission, Instance target) {
    RolloutPayload rollout = (RolloutPayload) requireNonNull(submission.partOf()).payload();
    SurveyPayload survey = new SurveyPayload(requireNonNull(rollout.databasePattern()));
    return new Checked() {
      @Override
      public Plan plan(@Nullable Earlier earlier) {
        return new Plan(survey, List.of(), null, null, null);
      }

      @Override
      public Preview preview() {
        return json -> json.writeStringField("databasePattern", survey.pattern());
      }
    };
  }
}
