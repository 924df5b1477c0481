package dev.dbadesk.notifier.notice;

import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the requestor can do next. */
final class Advice {
  private Advice() {}

  static List<String> after(StatusChanged change, List<DatabaseLine> databases, String link) {
    return switch (change.status()) {
      case AWAITING_APPROVAL ->
          List.of(
              "Nothing runs until it is approved, by someone with the approver role who did not ask for it. Its page shows what it will do, and takes the decision.",
              "To approve it by the API: POST " + link + "/approve",
              "To reject it by the API: POST " + link + "/reject with {\"reason\":\"...\"}");
      case REJECTED ->
          List.of(
              "Nothing ran. If it is still wanted, settle the objection and send a new request.");
      case NEEDS_ATTENTION ->
          List.of(
              "Check on "
                  + change.request().target()
                  + (RestoreAdvice.fits(change.request())
                      ? " what became of the database in doubt."
                      : " whether the step in doubt took effect.")
                  + " The request waits until someone decides, on its page or by the API.",
              "To run the step again: POST " + link + "/resume with {\"action\":\"retry\"}",
              "To go on without it: POST " + link + "/resume with {\"action\":\"skip\"}");
      case FAILED, CANCELLED ->
          change.request().kind().equals(DeployPayload.KIND)
              ? redeploy(change.stoppedAt())
              : RestoreAdvice.fits(change.request())
                  ? RestoreAdvice.after(change.request(), databases)
                  : List.of("Mend the cause, if there is one, and send the request again.");
      default -> List.of();
    };
  }

  private static List<String> redeploy(@Nullable Step stoppedAt) {
    if (stoppedAt == null) {
      return List.of(
          "To go on, send the same tag again. Scripts that were applied do not run twice.");
    }
    return List.of(
        "Mend the cause and send the same tag again. It resumes at "
            + stoppedAt.name()
            + ", or earlier if scripts before it were undone. Scripts that were applied do not run twice.",
        "To go past that script, also add \"failedScript\": \"skip\" to the request, or [FailedScript]=[skip] to the drop file.");
  }
}
