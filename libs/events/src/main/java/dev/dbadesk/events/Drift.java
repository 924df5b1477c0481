package dev.dbadesk.events;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way in which an instance differs from its baseline.
 *
 * @param subject such as {@code setting xp_cmdshell}; no two of an instance share one
 * @param remedy the desk's own statements that mend it
 * @param script the admin script that mends it
 */
public record Drift(
    String subject,
    String expected,
    String actual,
    Fix fix,
    @Nullable String note,
    @Nullable Remedy remedy,
    @Nullable String script) {

  /** What it takes. */
  public enum Fix implements WireName {
    APPLY_BASELINE,
    /** T-SQL could, but the desk will not, for the reason in the note. */
    BLOCKED,
    RESTART,
    HOST_SCRIPT,
    MANUAL,
    /** The server does not tell, so there may be no drift. */
    UNKNOWN
  }

  /** {@code after} follows {@code change}, or {@code undo} if that failed. */
  public record Remedy(
      List<String> before, List<String> change, List<String> undo, List<String> after) {
    public static Remedy of(String statement) {
      return new Remedy(List.of(), List.of(statement), List.of(), List.of());
    }
  }

  public static Drift of(
      String subject, String expected, String actual, Fix fix, @Nullable String note) {
    return new Drift(subject, expected, actual, fix, note, null, null);
  }

  public static Drift mended(
      String subject, String expected, String actual, @Nullable String note, Remedy remedy) {
    return new Drift(subject, expected, actual, Fix.APPLY_BASELINE, note, remedy, null);
  }

  /** What is sent when all goes well. */
  public List<String> statements() {
    return remedy == null
        ? List.of()
        : Stream.of(remedy.before(), remedy.change(), remedy.after())
            .flatMap(List::stream)
            .toList();
  }

  public String describe() {
    return "%s: expected %s, actual %s.%s"
        .formatted(subject, expected, actual, note == null ? "" : " " + note);
  }
}
