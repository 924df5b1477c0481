package dev.dbadesk.intake.submit;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Keeps a release off a rung until its very scripts have succeeded on the one before. */
final class Ladder {
  private Ladder() {}

  static void requireClimbed(Handle handle, Environment environment, RequestSummary request) {
    String before = environment.after();
    if (before == null
        || !request.kind().equals(DeployPayload.KIND)
        || request.partOf() != null
        || request.isOverridden()) {
      return;
    }
    List<Request> succeeded = Requests.deployed(handle, before, requireNonNull(request.checksum()));
    if (succeeded.stream().allMatch(earlier -> wentPastAScript(handle, earlier))) {
      throw Problem.forbidden(
              "%s%s comes after %s, where these scripts (checksum %s) have %s. Deploy them there and promote that request. In an emergency, a DBA can give a reason as override."
                  .formatted(
                      environment.production() ? "The production environment " : "The environment ",
                      environment.name(),
                      before,
                      request.checksum(),
                      succeeded.isEmpty()
                          ? "not succeeded"
                          : "succeeded only with a script skipped"))
          .about("target");
    }
  }

  private static boolean wentPastAScript(Handle handle, Request request) {
    return Stream.concat(Stream.of(request), Requests.parts(handle, request.id()).stream())
        .flatMap(each -> Steps.of(handle, each.state()).stream())
        .anyMatch(step -> step.skipReason() == SkipReason.BY_DECISION);
  }
}
