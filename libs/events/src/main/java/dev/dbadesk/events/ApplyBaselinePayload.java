package dev.dbadesk.events;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings an instance to its baseline, as far as T-SQL can.
 *
 * @param scripts the baseline's admin scripts, in order; given only to have a plan made
 * @param plan the SHA-256 of the frozen {@link BaselinePlan}
 * @param manifest the SHA-256 of the frozen scripts' manifest, if any is to run
 * @param sentByDba whether a DBA sent it in person, which a schedule is not
 */
public record ApplyBaselinePayload(
    List<Script> scripts, @Nullable String plan, @Nullable String manifest, boolean sentByDba)
    implements Payload {
  public static final String KIND = "apply-baseline";

  /** A file of the baseline's folder. */
  public record Script(String name, String sha256) {}

  @Override
  public String worker() {
    return "executor";
  }

  /** The scripts are not reviewed as a release is, so a person must vouch for them. */
  public boolean needsApprover() {
    return manifest != null && !sentByDba;
  }
}
