package dev.dbadesk.estate;

import org.jspecify.annotations.Nullable;

/**
 * Where an environment's deployments are rehearsed.
 *
 * @param on the verification instance
 */
public record RehearsalPolicy(@Nullable String on, boolean required) {
  public static final RehearsalPolicy NONE = new RehearsalPolicy(null, false);

  static RehearsalPolicy read(Setting entry) {
    entry.allowing("on", "required");
    if (entry.get("required").flag() && !entry.get("on").present()) {
      throw entry.get("on").mistake("is missing, and rehearsals are required.");
    }
    return new RehearsalPolicy(entry.get("on").optionalText(), entry.get("required").flag());
  }
}
