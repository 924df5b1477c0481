package dev.dbadesk.estate;

import java.util.Optional;

/**
 * What the refresh policy forbids a copy of single tables. Intake asks, and the worker asks again.
 */
public final class TableRefreshRules {
  private TableRefreshRules() {}

  public static Optional<String> against(Instance source, Instance target) {
    return RestoreRules.againstTarget(target)
        .or(() -> RestoreRules.againstRefresh(source, target))
        .or(() -> againstUnmasked(source, target));
  }

  private static Optional<String> againstUnmasked(Instance source, Instance target) {
    return target
        .environment()
        .refresh()
        .source(source.environment())
        .filter(RefreshPolicy.Source::needsMasking)
        .map(
            rule ->
                "Data from %s must be masked in %s, and refresh-tables does not mask. Refresh the whole database instead."
                    .formatted(source.environment().name(), target.environment().name()));
  }
}
