package dev.dbadesk.catalog.access;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes back what one request gave in one scope, and no more.
 *
 * @param statements those for roles and permissions, to run in one transaction
 * @param drop drops the user or the login afterwards
 * @param result what the login should then hold
 * @param notes what is left in place, and why
 */
public record Withdrawal(
    List<String> statements, @Nullable String drop, Holdings result, List<String> notes) {
  /** With {@code needed}, the login has users left, and so stays. */
  public static Withdrawal plan(UUID request, Claims all, Scope scope, String sid, boolean needed) {
    String database = scope.database();
    Holdings now = scope.holdings(sid);
    String grantee = scope.principal(sid).map(Principal::name).orElse(null);
    if (grantee == null || scope.ownedBy(sid)) {
      return new Withdrawal(List.of(), null, now, List.of());
    }
    Claims claims = all.within(database);
    Set<Right> overtaken = claims.overtaken(database, now);
    List<String> notes = new ArrayList<>();
    claims.of(request, database).stream()
        .filter(
            claim -> overtaken.contains(claim.right()) && now.of(claim.right()) != claim.before())
        .forEach(
            claim ->
                notes.add(
                    "Someone has changed " + claim.right() + " since, so it was left alone."));

    Map<Right, Standing> goal =
        new HashMap<>(claims.without(claim -> claim.request().equals(request), now).standings());
    Right principal = Right.principal(database);
    Right connect = Right.connect(database);
    boolean drops = !goal.containsKey(principal);
    if (drops && (needed || !Set.of(connect).containsAll(goal.keySet()))) {
      drops = false;
      goal.put(connect, now.of(connect));
      notes.add("The desk created " + principal + ", but it has other access by now and was kept.");
    }
    goal.put(principal, Standing.GRANT);
    Holdings result = new Holdings(goal);
    return new Withdrawal(
        statements(grantee, now, result),
        drops ? principal.statement(grantee, Standing.GRANT, Standing.NONE) : null,
        result,
        notes);
  }

  /** What a login still holds beyond the result, as when another grantor gave it too. */
  public List<Right> leftOver(Holdings after) {
    return after.rights().stream().filter(right -> !result.shows(right, after.of(right))).toList();
  }

  private static List<String> statements(String grantee, Holdings now, Holdings goal) {
    List<Right> rights =
        Stream.concat(now.rights().stream(), goal.rights().stream())
            .distinct()
            .sorted(Right.ORDER)
            .toList();
    List<String> statements = new ArrayList<>();
    Set<Right> said = new HashSet<>();
    // Revoking a column leaves an exception to its table's permission, until that is said again.
    for (Right right : rights) {
      if (right.column() != null && !goal.has(right)) {
        statements.add(right.statement(grantee, now.of(right), Standing.NONE));
        if (goal.has(right.onWholeObject())) {
          said.add(right.onWholeObject());
        }
      }
    }
    for (Right right : rights) {
      boolean due = now.of(right) != goal.of(right) || said.contains(right.onWholeObject());
      if (due && (right.column() == null || goal.has(right))) {
        boolean wiped = right.column() != null && said.contains(right.onWholeObject());
        if (wiped
            && now.of(right) == Standing.GRANT_WITH_GRANT_OPTION
            && goal.of(right) == Standing.GRANT) {
          statements.add(right.statement(grantee, Standing.NONE, Standing.GRANT));
        }
        statements.add(right.statement(grantee, now.of(right), goal.of(right)));
        said.add(right);
      }
    }
    return statements;
  }
}
