package dev.dbadesk.intake.rollback;

import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.TransactionMode;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * What a tag has done on a target, over all the times that it was sent. Scripts are named in the
 * order in which they first ran.
 *
 * @param unfinished the last word on each script that began and never succeeded
 * @param journaled whether any of it went into the target's journal
 */
record Applied(Set<String> scripts, Map<String, Step> unfinished, boolean journaled) {
  static Applied under(Handle handle, Request last) {
    Deque<Request> sendings = new ArrayDeque<>();
    for (Request request = last; request != null; request = earlier(handle, request)) {
      sendings.addFirst(request);
    }
    Set<String> scripts = new LinkedHashSet<>();
    Map<String, Step> unfinished = new LinkedHashMap<>();
    boolean journaled = false;
    for (Request request : sendings) {
      journaled |=
          request.payload() instanceof DeployPayload deployment
              && (deployment.onlyNew() != null || deployment.transaction() != TransactionMode.NONE);
      for (Step step : Steps.of(handle, request.state())) {
        if (step.status() == StepStatus.SUCCEEDED) {
          scripts.add(step.name());
        } else if (step.partlyApplied()) {
          unfinished.put(step.name(), step);
        }
      }
    }
    unfinished.keySet().removeAll(scripts);
    return new Applied(scripts, unfinished, journaled);
  }

  private static @Nullable Request earlier(Handle handle, Request request) {
    return Optional.ofNullable(request.summary().resumes())
        .flatMap(id -> Requests.find(handle, id))
        .orElse(null);
  }
}
