package dev.dbadesk.catalog.access;

import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives a restored database's users their logins on this server. It drops nobody.
 *
 * @param result the database's access once the changes are made
 * @param undone the users that are left without their login, and why
 */
public record Remapping(
    List<Change> changes,
    DatabaseAccess result,
    Map<String, String> newNames,
    List<String> undone) {
  private record Move(Principal user, Logins.Entry login) {
    /** The server renames a user that is named as a Windows account after its new login. */
    String newName() {
      return user.kind() == Principal.Kind.WINDOWS && user.name().contains("\\")
          ? login.name()
          : user.name();
    }
  }

  /** A membership from before the changes, as it is named after them. */
  public Membership renamed(Membership before) {
    return before.renamed(newNames);
  }

  /**
   * @param old the database that this one replaces, whose users' logins come first
   * @param ownerSid the login that is to own the database, which so can have no user
   */
  public static Remapping plan(
      DatabaseAccess copy, DatabaseAccess old, LoginMap logins, String ownerSid) {
    List<String> undone = new ArrayList<>();
    List<Move> waiting = new ArrayList<>();
    Map<String, Principal> bySid = new HashMap<>();
    List<Principal> users =
        copy.principals().stream()
            .filter(Principal::followsLogin)
            .sorted(Comparator.comparing(user -> formerLogin(user, old, logins).isEmpty()))
            .toList();
    for (Principal user : users) {
      bySid.put(user.sid(), user);
      Logins.Entry login =
          formerLogin(user, old, logins).or(() -> logins.forUser(user)).orElse(null);
      if (login == null) {
        undone.add(notMapped(user, logins.lack(user)));
      } else if (!login.type().equals(user.type())) {
        undone.add(notMapped(user, "the login " + login.name() + " is of another type"));
      } else if (login.sid().equals(ownerSid)) {
        undone.add(notMapped(user, "its login, " + login.name() + ", owns the database"));
      } else if (!login.sid().equals(user.sid())) {
        waiting.add(new Move(user, login));
      }
    }
    List<Change> changes = new ArrayList<>();
    List<Principal> principals = new ArrayList<>(copy.principals());
    Map<String, String> newNames = new HashMap<>();
    // A login has one user, so a move may have to wait for another to free its login.
    for (Move move = nextFree(waiting, bySid); move != null; move = nextFree(waiting, bySid)) {
      Principal user = move.user();
      Principal moved =
          new Principal(
              move.newName(),
              user.type(),
              user.authentication(),
              move.login().sid(),
              user.defaultSchema());
      waiting.remove(move);
      bySid.remove(user.sid());
      bySid.put(moved.sid(), moved);
      principals.set(principals.indexOf(user), moved);
      newNames.put(user.name(), moved.name());
      changes.add(
          Change.required(
              "ALTER USER "
                  + Quote.name(user.name())
                  + " WITH LOGIN = "
                  + Quote.name(move.login().name())
                  + ";"));
    }
    waiting.forEach(
        move ->
            undone.add(
                notMapped(
                    move.user(), "its login, " + move.login().name() + ", has another user")));
    return new Remapping(
        changes,
        new DatabaseAccess(
            principals,
            copy.memberships().stream().map(held -> held.renamed(newNames)).toList(),
            copy.permissions().stream().map(held -> held.renamed(newNames)).toList(),
            copy.unread()),
        newNames,
        undone);
  }

  private static Optional<Logins.Entry> formerLogin(
      Principal user, DatabaseAccess old, LoginMap logins) {
    return old.named(user.name())
        .filter(former -> former.kind() == user.kind())
        .flatMap(former -> logins.target().withSid(former.sid()));
  }

  private static @Nullable Move nextFree(List<Move> waiting, Map<String, Principal> bySid) {
    return waiting.stream()
        .filter(move -> !bySid.containsKey(move.login().sid()))
        .findFirst()
        .orElse(null);
  }

  private static String notMapped(Principal user, String reason) {
    return "The user " + user.name() + " was not mapped: " + reason + ".";
  }
}
