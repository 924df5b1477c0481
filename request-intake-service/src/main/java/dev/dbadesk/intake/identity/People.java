package dev.dbadesk.intake.identity;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Groups;
import dev.dbadesk.estate.TokenFile;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Jdbi;

/**
 * What each person may do: by the token file, and by the groups in which the provider last put
 * them.
 */
@io.quarkus.runtime.Startup
@Singleton
public class People {
  private static final Logger LOG = Logger.getLogger(People.class);

  private record Seen(String name, List<String> groups, Instant at) {}

  private final Jdbi jdbi;
  private final Collection<Caller> tokens;
  private final Groups groups;
  private final Duration memory;

  People(
      Jdbi jdbi,
      Estate estate,
      @ConfigProperty(name = "dbadesk.tokens-file") Path tokenFile,
      @ConfigProperty(name = "dbadesk.groups-file") Path groupFile,
      @ConfigProperty(name = "dbadesk.oidc.remember-for") Duration memory) {
    this.jdbi = jdbi;
    this.tokens = TokenFile.read(tokenFile, System.getenv()).values();
    this.groups = Groups.read(groupFile, System.getenv());
    this.memory = memory;
    Stream.concat(
            tokens.stream(),
            groups.all().stream().map(group -> new Caller(group.name(), "", group.roles())))
        .forEach(
            holder ->
                holder.environmentsOf(Caller.ROLES).stream()
                    .filter(name -> estate.environment(name).isEmpty())
                    .forEach(
                        name ->
                            LOG.warnf(
                                "%s has a role in %s, which is not an environment of the estate.",
                                holder.name(), name)));
  }

  /** The roles of someone who is not here to show a token, as when their schedule fires. */
  public Set<String> today(String name) {
    Set<String> roles = new HashSet<>();
    tokens.stream()
        .filter(token -> token.name().equals(name))
        .forEach(token -> roles.addAll(token.roles()));
    latest("name", name)
        .filter(seen -> seen.at().plus(memory).isAfter(Instant.now()))
        .ifPresent(seen -> roles.addAll(groups.rolesOf(seen.groups())));
    return roles;
  }

  /**
   * Notes their groups, and gives them their roles. Their name is the address with which they first
   * came, so that a new address does not make a second person of them.
   */
  Caller admit(Person person) {
    List<String> known = groups.known(person.groups());
    Optional<Seen> seen = latest("subject", person.subject());
    String name = seen.map(Seen::name).orElse(person.email());
    if (seen.map(last -> person.asOf().isAfter(last.at()) || !known.equals(last.groups()))
        .orElse(!known.isEmpty())) {
      jdbi.useHandle(
          handle ->
              handle.execute(
                  """
          INSERT INTO person (subject, name, groups, seen_at) VALUES (?, ?, ?, ?)
          ON CONFLICT (subject) DO UPDATE SET groups = excluded.groups, seen_at = excluded.seen_at
          WHERE excluded.seen_at >= person.seen_at
          """,
                  person.subject(),
                  name,
                  known.toArray(String[]::new),
                  person.asOf()));
    }
    return member(name, person.email(), known);
  }

  Caller member(String name, String email, List<String> memberOf) {
    Set<String> roles = groups.rolesOf(memberOf);
    if (roles.isEmpty()) {
      throw Problem.forbidden(
          email + " is in no group that has a role at the desk. Ask a DBA which group to join.");
    }
    return new Caller(name, email, roles);
  }

  private Optional<Seen> latest(String column, String value) {
    return jdbi.withHandle(
        handle ->
            handle
                .select(
                    "SELECT name, groups, seen_at FROM person WHERE "
                        + column
                        + " = ? ORDER BY seen_at DESC LIMIT 1",
                    value)
                .map(
                    (row, context) ->
                        new Seen(
                            row.getString("name"),
                            groupsOf(row),
                            row.getTimestamp("seen_at").toInstant()))
                .findOne());
  }

  static List<String> groupsOf(ResultSet row) throws SQLException {
    return List.of((String[]) row.getArray("groups").getArray());
  }
}
