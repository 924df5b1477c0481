package dev.dbadesk.intake.targets;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.estate.TableRefreshRules;
import dev.dbadesk.events.ApplyBaselinePayload;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.GrowLogPayload;
import dev.dbadesk.events.PauseJobsPayload;
import dev.dbadesk.events.QueryPayload;
import dev.dbadesk.events.RefreshPayload;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.events.RestoreFolderPayload;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.events.SetOwnerPayload;
import dev.dbadesk.events.VerifyPayload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Works out from the estate what is worth sending where. It decides nothing: a submission is still
 * checked in full.
 */
final class Offers {
  private final Estate estate;
  private final Caller caller;

  /** The instances that can be a source, by environment. */
  private final Map<String, List<Instance>> sources = new LinkedHashMap<>();

  Offers(Estate estate, Caller caller) {
    this.estate = estate;
    this.caller = caller;
    for (Instance instance : estate.instances()) {
      if (isSource(instance) && caller.hasAny(Caller.SENDERS, instance.environment().name())) {
        sources
            .computeIfAbsent(instance.environment().name(), name -> new ArrayList<>())
            .add(instance);
      }
    }
  }

  TargetList list() {
    return new TargetList(
        estate.environments().stream().map(this::group).toList(),
        estate.instances().stream().map(this::server).toList(),
        estate.scriptRoots().stream()
            .map(root -> root.aliases().stream().findFirst().orElse(root.path().toString()))
            .toList());
  }

  private TargetList.Group group(Environment environment) {
    return new TargetList.Group(
        environment.name(),
        environment.production(),
        environment.isOpen(),
        environment.after(),
        environment.change().rehearsal().on(),
        backupRoots(environment));
  }

  private List<String> backupRoots(Environment environment) {
    return Objects.requireNonNullElse(environment.restores().backupRoots(), estate.backupRoots());
  }

  private TargetList.Server server(Instance instance) {
    Environment environment = instance.environment();
    Map<String, TargetList.Terms> kinds = new LinkedHashMap<>();
    if (environment.isOpen() && caller.hasAny(Caller.SENDERS, environment.name())) {
      possibleOn(instance)
          .forEach(
              (kind, from) -> {
                if (environment.policyFor(kind).who().includes(caller, environment)) {
                  kinds.put(
                      kind,
                      new TargetList.Terms(
                          environment.approvalsFor(kind), from.isEmpty() ? null : from));
                }
              });
    }
    return new TargetList.Server(
        instance.name(), instance.aliases(), environment.name(), isSource(instance), kinds);
  }

  /** The kinds that the instance has the logins and settings for, each with its sources. */
  private Map<String, List<String>> possibleOn(Instance target) {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    if (target.login(Login.Purpose.DEPLOY).isPresent()) {
      kinds.put(DeployPayload.KIND, List.of());
      kinds.put(RollbackPayload.KIND, List.of());
    }
    if (target.login(Login.Purpose.READ).isPresent()) {
      kinds.put(QueryPayload.KIND, List.of());
    }
    if (target.login(Login.Purpose.ADMIN).isEmpty()) {
      return kinds;
    }
    kinds.put(CloneAccessPayload.KIND, List.of());
    kinds.put(PauseJobsPayload.KIND, List.of());
    kinds.put(GrowLogPayload.KIND, List.of());
    kinds.put(SetOwnerPayload.KIND, List.of());
    if (!target.fleet().baseline().asksNothing()) {
      kinds.put(ApplyBaselinePayload.KIND, List.of());
    }
    if (RestoreRules.againstTarget(target).isEmpty()) {
      kinds.put(VerifyPayload.KIND, from(target, RestoreRules::againstVerify));
      kinds.put(RefreshPayload.KIND, from(target, RestoreRules::againstRefresh));
      kinds.put(RefreshTablesPayload.KIND, from(target, TableRefreshRules::against));
      Stream.of(VerifyPayload.KIND, RefreshPayload.KIND, RefreshTablesPayload.KIND)
          .forEach(kind -> kinds.remove(kind, List.of()));
      if (target.environment().restores().folders().includes(caller, target.environment())
          && !backupRoots(target.environment()).isEmpty()) {
        kinds.put(RestoreFolderPayload.KIND, List.of());
      }
    }
    return kinds;
  }

  private List<String> from(
      Instance target, BiFunction<Instance, Instance, Optional<String>> against) {
    return sources.entrySet().stream()
        // Two are enough: the rules are the environment's, but for the target being its own source.
        .filter(
            group ->
                group.getValue().stream()
                    .limit(2)
                    .anyMatch(source -> against.apply(source, target).isEmpty()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean isSource(Instance instance) {
    return instance.login(Login.Purpose.ADMIN).isPresent();
  }
}
