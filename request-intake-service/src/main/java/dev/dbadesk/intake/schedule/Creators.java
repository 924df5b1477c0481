package dev.dbadesk.intake.schedule;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.intake.identity.People;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.function.Function;

/** Finds what a schedule's creator may do today, so that a schedule ends with their token. */
@Singleton
class Creators {
  private final Function<String, Set<String>> rolesByName;

  @jakarta.inject.Inject
  Creators(People people) {
    this(people::today);
  }

  Creators(Function<String, Set<String>> rolesByName) {
    this.rolesByName = rolesByName;
  }

  /** With the roles that they had then and have still. A new token of the same name will do. */
  Caller today(Caller creator) {
    Caller today = creator.within(rolesByName.apply(creator.name()));
    if (today.asSender().roles().isEmpty()) {
      throw Problem.forbidden(
          "The schedule's creator, %s, no longer has a token that may submit requests, nor a recent sign-in with such a role. They can sign in again; or delete the schedule, and have someone else create it."
              .formatted(creator.name()));
    }
    return today;
  }
}
