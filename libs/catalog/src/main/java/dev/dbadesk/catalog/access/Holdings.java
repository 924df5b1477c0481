package dev.dbadesk.catalog.access;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one login holds directly, on the server or in one database. */
public record Holdings(Map<Right, Standing> standings) {
  public Holdings {
    Map<Right, Standing> held = new HashMap<>(standings);
    held.values().removeIf(standing -> standing == Standing.NONE);
    standings = Map.copyOf(held);
  }

  public Standing of(Right right) {
    return standings.getOrDefault(right, Standing.NONE);
  }

  public boolean has(Right right) {
    return standings.containsKey(right);
  }

  List<Right> rights() {
    return standings.keySet().stream().sorted(Right.ORDER).toList();
  }

  /** A column that agrees with its table need have no row of its own. */
  boolean shows(Right right, Standing standing) {
    return of(right) == standing || (!has(right) && of(right.onWholeObject()) == standing);
  }

  /** Whether giving it would add nothing. */
  boolean covers(Right right, Standing given) {
    return of(right).then(given) == of(right) || shows(right, given);
  }
}
