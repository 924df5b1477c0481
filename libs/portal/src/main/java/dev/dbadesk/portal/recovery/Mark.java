package dev.dbadesk.portal.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;

/** How a database is shown, worst first. Each has a sign of its own, so colour only repeats it. */
public enum Mark {
  AT_RISK("At risk", "!", "bad"),
  FAILED("Verification failed", "×", "bad"),
  UNKNOWN("Unknown", "?", "plain"),
  UNPROVED("Unproved", "○", "warn"),
  MET("Objectives met", "✓", "good"),
  EXEMPT("Exempt", "–", "plain");

  private final String label;
  private final String sign;
  private final String tone;

  Mark(String label, String sign, String tone) {
    this.label = label;
    this.sign = sign;
    this.tone = tone;
  }

  static Mark of(JsonNode database) {
    return switch (database.path("status").asText()) {
      case "at-risk" -> AT_RISK;
      case "unproved" -> database.hasNonNull("laterFailure") ? FAILED : UNPROVED;
      case "met" -> MET;
      case "exempt" -> EXEMPT;
      default -> UNKNOWN;
    };
  }

  public String label() {
    return label;
  }

  public String sign() {
    return sign;
  }

  public String tone() {
    return tone;
  }

  /** Its CSS class, and but for {@link #FAILED} the API's status. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
