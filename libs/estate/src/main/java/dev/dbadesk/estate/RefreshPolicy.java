package dev.dbadesk.estate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What may be restored over an environment's databases, and what is done to it then. In a folder of
 * scripts, those at the top are for every database and those in a subfolder for the one of its
 * name.
 *
 * @param masking the folder of masking scripts, as a script path
 * @param scripts the folder of other scripts, which run after those
 * @param loginRenames the login here for each of the source's that is named otherwise
 */
public record RefreshPolicy(
    List<Source> from,
    @Nullable String masking,
    @Nullable String scripts,
    Map<String, String> loginRenames) {
  public static final RefreshPolicy NONE = new RefreshPolicy(List.of(), null, null, Map.of());

  /** An environment whose databases may come here, and on what terms. */
  public record Source(String environment, int approvals, boolean needsMasking) {}

  public Optional<Source> source(Environment environment) {
    return from.stream()
        .filter(source -> source.environment().equalsIgnoreCase(environment.name()))
        .findFirst();
  }

  static RefreshPolicy read(Setting entry) {
    entry.allowing("from", "masking", "scripts", "loginRenames");
    List<Source> from = new ArrayList<>();
    for (Setting rule : entry.get("from").items()) {
      rule.allowing("environment", "approvals", "needsMasking");
      Source source =
          new Source(
              rule.get("environment").text().strip(),
              rule.get("approvals").count(),
              rule.get("needsMasking").flag());
      if (source.needsMasking() && !entry.get("masking").present()) {
        throw entry.get("masking").mistake("is missing, and a source needs masking.");
      }
      if (from.stream()
          .anyMatch(other -> other.environment().equalsIgnoreCase(source.environment()))) {
        throw rule.get("environment").mistake("is given twice.");
      }
      from.add(source);
    }
    return new RefreshPolicy(
        List.copyOf(from),
        entry.get("masking").optionalText(),
        entry.get("scripts").optionalText(),
        entry.get("loginRenames").byName(Setting::text));
  }
}
