package dev.dbadesk.inventory.health;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.service.Wording;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges each availability group as this instance sees it. */
@Singleton
class AvailabilityCollector implements Collector {
  private static final String CHECK = "availability-group-unhealthy";

  private record Trouble(Severity severity, String text) {}

  @Override
  public String name() {
    return "availability-groups";
  }

  @Override
  public List<String> checks() {
    return List.of(CHECK);
  }

  @Override
  public List<Need> needs() {
    return List.of(Need.VIEW_SERVER_STATE, Need.VIEW_ANY_DEFINITION);
  }

  @Override
  public int rank() {
    return 30;
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    List<Found> found =
        judge(
            probe.session().query(SqlText.of("health-replicas"), ReplicaState::read),
            probe.instance().fleet().health().maxReplicaLag());
    return transaction -> found;
  }

  static List<Found> judge(List<ReplicaState> states, Duration maxLag) {
    List<Found> found = new ArrayList<>();
    states.stream()
        .collect(Collectors.groupingBy(ReplicaState::group))
        .forEach(
            (group, replicas) -> {
              List<Trouble> troubles = troubles(replicas, maxLag);
              troubles.stream()
                  .map(Trouble::severity)
                  .max(Comparator.naturalOrder())
                  .ifPresent(
                      worst ->
                          found.add(
                              new Found(
                                  CHECK,
                                  group,
                                  worst,
                                  troubles.stream()
                                      .map(Trouble::text)
                                      .collect(
                                          Collectors.joining(
                                              "; ", group + " is not healthy: ", ".")))));
            });
    return found;
  }

  /** A secondary knows only of itself, so its silence about the others means nothing. */
  private static List<Trouble> troubles(List<ReplicaState> replicas, Duration maxLag) {
    if (replicas.stream().noneMatch(ReplicaState::local)) {
      return List.of(
          new Trouble(Severity.URGENT, "this instance has no state for its own replica"));
    }
    boolean primary =
        replicas.stream().anyMatch(replica -> replica.local() && "PRIMARY".equals(replica.role()));
    return replicas.stream()
        .filter(replica -> primary || replica.local())
        .flatMap(
            replica ->
                Stream.concat(
                    ofReplica(replica).stream(),
                    Stream.ofNullable(replica.copy())
                        .flatMap(copy -> ofCopy(copy, replica.server(), maxLag).stream())))
        .distinct()
        .toList();
  }

  private static Optional<Trouble> ofReplica(ReplicaState replica) {
    String subject = "replica " + replica.server();
    if (replica.role() == null) {
      return urgent(subject + " has not joined");
    }
    if (replica.role().equals("RESOLVING")) {
      return urgent(subject + " is RESOLVING");
    }
    if ("DISCONNECTED".equals(replica.connection())) {
      return urgent(subject + " is DISCONNECTED");
    }
    if (ReplicaState.FAILED.equals(replica.health())) {
      return urgent(subject + " is FAILED: it cannot read or write its cluster");
    }
    return ofHealth(replica.health(), subject + " is " + replica.health());
  }

  private static Optional<Trouble> ofCopy(ReplicaState.Copy copy, String server, Duration maxLag) {
    String subject = copy.database() + " on " + server;
    if (copy.suspendedBy() != null) {
      return urgent(subject + " is suspended (" + copy.suspendedBy() + ")");
    }
    return ofHealth(copy.health(), subject + " is " + copy.state())
        .or(
            () ->
                Optional.of(
                        new Trouble(
                            Severity.WARNING,
                            subject
                                + " is "
                                + Wording.duration(copy.lagSeconds() * 1_000)
                                + " behind"))
                    .filter(any -> copy.lagSeconds() > maxLag.toSeconds()));
  }

  /** The server's own verdict allows for asynchronous replicas, which are never SYNCHRONIZED. */
  private static Optional<Trouble> ofHealth(@Nullable String health, String text) {
    return "HEALTHY".equals(health)
        ? Optional.empty()
        : Optional.of(
            new Trouble("NOT_HEALTHY".equals(health) ? Severity.URGENT : Severity.WARNING, text));
  }

  private static Optional<Trouble> urgent(String text) {
    return Optional.of(new Trouble(Severity.URGENT, text));
  }
}
