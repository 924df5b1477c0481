package dev.dbadesk.catalog.access;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Plans a {@link ClonePlan}, one scope at a time. Temporary access counts for neither login: the
 * model's is not copied, and the receiver's is given again, as it may end first.
 */
public final class Cloning {
  /**
   * A login, which may be yet to be created.
   *
   * @param type as in sys.server_principals
   */
  public record Party(String name, String sid, String type, Claims claims) {}

  private final Party from;
  private final Party to;
  private final List<ClonePlan.Part> parts = new ArrayList<>();
  private final List<String> privileged = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public Cloning(Party from, Party to) {
    this.from = from;
    this.to = to;
    if (to.type().equals("G") || to.type().equals("X")) {
      privileged.add("access for everyone in the group " + to.name());
    }
  }

  public void note(String note) {
    notes.add(note);
  }

  public ClonePlan plan() {
    return new ClonePlan(
        from.name(),
        to.name(),
        to.sid(),
        List.copyOf(parts),
        List.copyOf(privileged),
        List.copyOf(notes));
  }

  /** Adds the server, which comes first, or a database. */
  public void add(Scope scope) throws Refusal {
    Principal model = scope.principal(from.sid()).orElse(null);
    if (model == null) {
      return;
    }
    Holdings all = scope.holdings(from.sid());
    Holdings wanted = from.claims().within(scope.database()).lasting(all);
    if (all.rights().stream().anyMatch(right -> wanted.of(right) != all.of(right))) {
      notes.add(
          "What " + from.name() + " holds only for a time " + place(scope) + " is not copied.");
    }
    if (passesOver(scope, wanted)) {
      return;
    }
    for (String unread : scope.unreadOf(model.name())) {
      if (unread.startsWith("DENY")) {
        throw new Refusal(
            "The desk cannot copy %s %s, and without it %s would get more than %s has. Ask a DBA."
                .formatted(unread, place(scope), to.name(), from.name()));
      }
      notes.add("Not copied " + place(scope) + ": " + unread + ".");
    }
    if (scope.owners().contains(model.name())) {
      notes.add("What " + from.name() + " owns " + place(scope) + " stays theirs alone.");
    }
    addPart(scope, model, wanted);
  }

  private boolean passesOver(Scope scope, Holdings wanted) {
    String database = scope.database();
    if (scope.ownedBy(from.sid())) {
      notes.add(from.name() + " owns " + database + ", and ownership is not copied.");
    } else if (scope.ownedBy(to.sid())) {
      notes.add(to.name() + " owns " + database + ", and so needs nothing there.");
    } else if (wanted.has(Right.connect(database))) {
      return false;
    } else if (database == null) {
      return wanted.rights().isEmpty();
    } else if (wanted.has(Right.principal(database))) {
      notes.add(from.name() + " has no CONNECT in " + database + ", so nothing there is copied.");
    }
    return true;
  }

  private void addPart(Scope scope, Principal model, Holdings wanted) throws Refusal {
    String grantee = granteeIn(scope);
    Holdings now = scope.holdings(to.sid());
    Holdings lasting = to.claims().within(scope.database()).lasting(now);
    Map<Right, Standing> giving =
        new TreeMap<>(Right.ORDER.thenComparing(right -> right.on().kind()));
    for (Right right : wanted.rights()) {
      boolean onItself =
          (right.on().namesPrincipal() || right.on().kind().equals("LOGIN"))
              && right.on().name().equals(grantee);
      // A column's exception would take from a permission that the receiver has in its own right.
      boolean takesAway =
          wanted.of(right) == Standing.REVOKE && lasting.of(right.onWholeObject()).grants();
      if (!onItself
          && !takesAway
          && lasting.of(right).then(wanted.of(right)) != lasting.of(right)) {
        giving.put(right, wanted.of(right));
      }
    }
    // A statement on a table undoes those on its columns, so they are said again after it.
    for (Holdings holder : List.of(wanted, lasting)) {
      holder.rights().stream()
          .filter(right -> right.column() != null && giving.containsKey(right.onWholeObject()))
          .forEach(right -> giving.putIfAbsent(right, lasting.of(right).then(holder.of(right))));
    }
    requireNoTemporaryColumns(now, giving);
    List<ClonePlan.Item> items = new ArrayList<>();
    for (Map.Entry<Right, Standing> entry : giving.entrySet()) {
      Right right = entry.getKey();
      Standing given = entry.getValue();
      boolean overturns = overturns(right, given, now, lasting);
      Privileges.of(scope, right, given).ifPresent(privileged::add);
      items.add(
          new ClonePlan.Item(
              right,
              given,
              overturns,
              describe(right, given),
              right.kind() == Right.Kind.PRINCIPAL
                  ? creation(scope, model, grantee)
                  : right.statement(grantee, Standing.NONE, given)));
    }
    if (!items.isEmpty()) {
      parts.add(new ClonePlan.Part(scope.database(), grantee, items));
    }
  }

  private void requireNoTemporaryColumns(Holdings now, Map<Right, Standing> giving) throws Refusal {
    for (Right held : now.rights()) {
      if (!giving.containsKey(held) && giving.containsKey(held.onWholeObject())) {
        throw new Refusal(
            "%s has a temporary grant or DENY of %s, which a statement on the whole table would undo. End that access first."
                .formatted(to.name(), held));
      }
    }
  }

  private boolean overturns(Right right, Standing given, Holdings now, Holdings lasting)
      throws Refusal {
    List<Standing> opposed =
        Stream.of(now.of(right), lasting.of(right)).filter(held -> held.opposes(given)).toList();
    if (opposed.contains(Standing.GRANT_WITH_GRANT_OPTION)) {
      throw new Refusal(
          "%s is denied %s, which %s may pass on. Denying it would also take it from others, so ask a DBA."
              .formatted(from.name(), right, to.name()));
    }
    if (!opposed.isEmpty()) {
      privileged.add(
          (opposed.contains(Standing.DENY) ? "lifting the DENY of " : "overriding the grant of ")
              + right);
    }
    return !opposed.isEmpty();
  }

  private String granteeIn(Scope scope) throws Refusal {
    Optional<Principal> existing = scope.principal(to.sid());
    if (existing.isEmpty() && scope.access().named(to.name()).isPresent()) {
      throw new Refusal(
          "A user or role called %s exists %s and is not that login's. Have a DBA map or drop it, or leave that database out."
              .formatted(to.name(), place(scope)));
    }
    return existing.map(Principal::name).orElse(to.name());
  }

  private String creation(Scope scope, Principal model, String grantee) {
    String login = Quote.name(to.name());
    if (scope.database() == null) {
      return "CREATE LOGIN "
          + login
          + (to.type().equals("S") ? ClonePlan.GENERATED : " FROM WINDOWS;");
    }
    String schema = model.defaultSchema();
    return "CREATE USER %s FOR LOGIN %s%s;"
        .formatted(
            Quote.name(grantee),
            login,
            schema == null ? "" : " WITH DEFAULT_SCHEMA = " + Quote.name(schema));
  }

  private static String describe(Right right, Standing given) {
    return switch (given) {
      case DENY -> "a DENY of " + right;
      case REVOKE, NONE -> "an exception for " + right;
      case GRANT, GRANT_WITH_GRANT_OPTION -> right.toString();
    };
  }

  private static String place(Scope scope) {
    return scope.database() == null ? "on the server" : "in " + scope.database();
  }
}
