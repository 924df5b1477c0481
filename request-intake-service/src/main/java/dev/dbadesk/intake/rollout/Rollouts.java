package dev.dbadesk.intake.rollout;

import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.intake.submit.Targets;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;

/** Checks a deployment that goes to many instances or databases. */
@Singleton
public class Rollouts {
  /** The fields that it adds to a deployment's. */
  public static final List<String> FIELDS = List.of();

  /** {@code deploy} checks the release for one instance. */
  public RequestKind.Checked check(Submission submission, Targets targets, RequestKind deploy)
      throws IOException {
    return deploy.check(submission, targets.sole("target"));
  }
}
