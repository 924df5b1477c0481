package dev.dbadesk.intake.schedule;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.TokenFile;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Finds what a schedule's creator may do today, so that a schedule ends with their token. */
@Singleton
class Creators {
  private final Collection<Caller> tokens;

  @jakarta.inject.Inject
  Creators(@ConfigProperty(name = "dbadesk.tokens-file") Path file) {
    this(TokenFile.read(file, System.getenv()).values());
  }

  Creators(Collection<Caller> tokens) {
    this.tokens = tokens;
  }

  /** With the roles that they had then and have still. A new token of the same name will do. */
  Caller today(Caller creator) {
    Set<String> roles =
        tokens.stream()
            .filter(token -> token.name().equals(creator.name()))
            .flatMap(token -> token.roles().stream())
            .filter(creator::has)
            .collect(Collectors.toUnmodifiableSet());
    if (!roles.contains(Caller.REQUESTER) && !roles.contains(Caller.DBA)) {
      throw Problem.forbidden(
          "The schedule's creator, %s, no longer has a token that may submit requests. Delete the schedule, and have someone else create it."
              .formatted(creator.name()));
    }
    return new Caller(creator.name(), creator.email(), roles);
  }
}
