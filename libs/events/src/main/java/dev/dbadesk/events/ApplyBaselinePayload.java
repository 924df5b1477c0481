package dev.dbadesk.events;

/** Brings an instance to its baseline, as far as T-SQL can. */
public record ApplyBaselinePayload(String baselineSha256) implements Payload {
  public static final String KIND = "apply-baseline";

  @Override
  public String worker() {
    return "executor";
  }
}
