package dev.dbadesk.intake.targets;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where one caller may send which requests. It holds no address and no login.
 *
 * @param scriptRoots each by the name that people know it by
 */
public record TargetList(
    List<Group> environments, List<Server> instances, List<String> scriptRoots) {
  /**
   * An environment.
   *
   * @param after the rung below it on the ladder
   * @param rehearsesOn the instance that its deployments can be rehearsed on
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Group(
      String name,
      boolean production,
      boolean open,
      @Nullable String after,
      @Nullable String rehearsesOn,
      List<String> backupRoots) {}

  /**
   * An instance.
   *
   * @param source whether the desk can take backups or rows from it
   * @param kinds those that the caller may send to it
   */
  public record Server(
      String name,
      List<String> aliases,
      String environment,
      boolean source,
      Map<String, Terms> kinds) {}

  /**
   * What the estate asks of one kind of request.
   *
   * @param approvals the least that it needs
   * @param from the environments that its source may be in, for a kind that has one
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Terms(int approvals, @Nullable List<String> from) {}
}
