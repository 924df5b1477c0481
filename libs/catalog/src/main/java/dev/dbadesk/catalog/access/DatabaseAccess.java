package dev.dbadesk.catalog.access;

import java.util.List;
import java.util.Optional;

/**
 * A database's users, roles and permissions.
 *
 * @param unread the permissions on a class of securable that the desk does not know, in words
 */
public record DatabaseAccess(
    List<Principal> principals,
    List<Membership> memberships,
    List<Permission> permissions,
    List<String> unread) {
  public static final DatabaseAccess NONE =
      new DatabaseAccess(List.of(), List.of(), List.of(), List.of());

  public Optional<Principal> named(String name) {
    return Names.find(principals, Principal::name, name);
  }

  /** The user of a login. The owner has none. */
  public Optional<Principal> userOf(String sid) {
    return principals.stream()
        .filter(user -> user.followsLogin() && user.sid().equals(sid))
        .findFirst();
  }

  /** The members of db_owner, other than dbo. */
  public List<Membership> owners() {
    return memberships.stream()
        .filter(held -> held.ofOwners() && !held.member().equals(Principal.DBO))
        .toList();
  }
}
