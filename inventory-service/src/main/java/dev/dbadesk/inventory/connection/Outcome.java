package dev.dbadesk.inventory.connection;

import dev.dbadesk.events.WireName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was tried as one login.
 *
 * @param login admin, deploy or read
 * @param advice the likeliest cause
 * @param grants T-SQL for a sysadmin to run, which mends it
 */
public record Outcome(
    String login,
    String check,
    Result result,
    @Nullable String message,
    @Nullable String advice,
    List<String> grants) {
  /** {@code limited} is for want of something that not every instance needs. */
  public enum Result implements WireName {
    PASSED,
    FAILED,
    LIMITED,
    SKIPPED
  }
}
