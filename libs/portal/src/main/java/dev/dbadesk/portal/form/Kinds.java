package dev.dbadesk.portal.form;

import dev.dbadesk.service.Problem;
import java.util.List;

/** Every kind of request that a person can send. */
public final class Kinds {
  /** Kinds that the chooser shows together. */
  public record Family(String heading, List<Kind> kinds) {}

  static final List<Family> FAMILIES =
      List.of(
          new Family("Releases", List.of(ReleaseKinds.DEPLOY, ReleaseKinds.ROLLBACK)),
          new Family("Data and access", List.of(DailyKinds.QUERY, DailyKinds.CLONE_ACCESS)),
          new Family(
              "Restores",
              List.of(
                  RestoreKinds.REFRESH,
                  RestoreKinds.TABLES,
                  RestoreKinds.VERIFY,
                  RestoreKinds.FOLDER)),
          new Family(
              "Upkeep",
              List.of(
                  DailyKinds.PAUSE_JOBS,
                  DailyKinds.GROW_LOG,
                  DailyKinds.SET_OWNER,
                  DailyKinds.APPLY_BASELINE)));

  private Kinds() {}

  static List<Kind> all() {
    return FAMILIES.stream().flatMap(family -> family.kinds().stream()).toList();
  }

  static Kind named(String name) {
    return all().stream()
        .filter(kind -> kind.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Problem.notFound(
                    "There is no such kind of request. Choose one under New request."));
  }
}
