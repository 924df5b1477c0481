package dev.dbadesk.intake.rollback;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.intake.deploy.Coverage;
import dev.dbadesk.intake.deploy.Deployments;
import dev.dbadesk.intake.request.Prerequisite;
import dev.dbadesk.intake.request.Replacements;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** What has happened to a database since a deployment, and stands in the way of its rollback. */
@Singleton
class Since implements Prerequisite {
  /**
   * Deployments to the same database that were queued after it, have changed something or still
   * may, and stand.
   */
  static List<Request> laterReleases(Handle handle, Request deployment) {
    RequestSummary summary = deployment.summary();
    return Requests.select(
            handle,
            """
            WHERE target = ? AND worker = 'executor' AND payload::jsonb ->> 'kind' = 'deploy'
              AND lower(payload::jsonb ->> 'database') = lower(?)
              AND turn > (SELECT max(turn) FROM request AS own WHERE (own.target, own.tag_key) = (SELECT target, tag_key FROM request WHERE id = ?))
            ORDER BY turn DESC
            """,
            summary.target(),
            requireNonNull(summary.database()),
            deployment.id())
        .stream()
        .filter(
            later ->
                !later.state().status().ended()
                    || (Deployments.leftAMark(handle, later) && !isRolledBack(handle, later)))
        .toList();
  }

  private static boolean isRolledBack(Handle handle, Request deployment) {
    String target = deployment.summary().target();
    UUID last =
        Requests.lastWithTag(handle, target, deployment.summary().tag()).orElse(deployment).id();
    return Deployments.rollbacksOf(handle, last, target).stream()
        .anyMatch(rollback -> rollback.state().status() == RequestStatus.SUCCEEDED);
  }

  static void requireClear(Handle handle, Request deployment, List<UUID> despite) {
    try {
      Replacements.requireNoneSince(handle, deployment);
    } catch (Problem replaced) {
      throw Problem.conflict(
          "Since the tag "
              + deployment.summary().tag()
              + " ran, a refresh or restore has replaced its database, or is about to. Its rollback scripts no longer fit what is there.");
    }
    List<String> tags =
        laterReleases(handle, deployment).stream()
            .filter(later -> !despite.contains(later.id()))
            .map(later -> later.summary().tag())
            .distinct()
            .toList();
    if (!tags.isEmpty()) {
      throw Problem.conflict(
              "Later releases lie on top of %s in this database: %s. Roll those back first or, if they do not depend on it, give despiteLater as true."
                  .formatted(deployment.summary().tag(), Coverage.named(tags)))
          .about("despiteLater");
    }
  }

  @Override
  public String name() {
    return "rollbackOf";
  }

  /** Asks again whenever a rollback is about to be queued, as it may have waited for days. */
  @Override
  public Optional<Standing> standing(Handle transaction, Request request) {
    if (!(request.payload() instanceof RollbackPayload rollback)) {
      return Optional.empty();
    }
    try {
      requireClear(
          transaction, Requests.find(transaction, rollback.of()).orElseThrow(), rollback.despite());
      return Optional.of(
          new Standing(
              State.MET,
              "It rolls back the tag "
                  + rollback.tag()
                  + (rollback.despite().isEmpty() ? "." : ", from under later releases.")));
    } catch (Problem problem) {
      return Optional.of(new Standing(State.FAILED, problem.detail()));
    }
  }

  @Override
  public Optional<Object> show(Handle handle, Request request) {
    return request.payload() instanceof RollbackPayload rollback
        ? Optional.of(Map.of("id", rollback.of(), "tag", rollback.tag()))
        : Optional.empty();
  }
}
