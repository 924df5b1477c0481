package dev.dbadesk.catalog.access;

import dev.dbadesk.catalog.access.Permission.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What adds one database's users, roles and permissions to another's on the same server. Where both
 * have a say on one permission, the model's stands.
 *
 * @param principals creates users and roles, and comes first
 * @param memberships all of the model's, whether or not the other database has them
 * @param users the user that each of the model's logins has afterwards, by SID
 */
public record AccessMerge(
    List<Change> principals,
    List<Membership> memberships,
    List<Change> permissions,
    Map<String, String> users,
    List<String> undone) {
  public static AccessMerge plan(DatabaseAccess model, DatabaseAccess present, Logins logins) {
    Counterparts counterparts = new Counterparts(model, present, logins);
    List<Membership> memberships =
        model.memberships().stream()
            .filter(held -> !held.member().equals(Principal.DBO))
            .flatMap(
                held ->
                    counterparts
                        .of(held.role())
                        .flatMap(
                            role ->
                                counterparts
                                    .of(held.member())
                                    .map(member -> new Membership(role, member)))
                        .stream())
            .toList();
    List<Permission> wanted =
        model.permissions().stream()
            .filter(held -> !held.grantee().equals(Principal.DBO))
            .flatMap(held -> translate(held, counterparts).stream())
            .toList();
    Map<String, String> users = new HashMap<>();
    model.principals().stream()
        .filter(Principal::followsLogin)
        .forEach(
            user -> counterparts.of(user.name()).ifPresent(name -> users.put(user.sid(), name)));
    return new AccessMerge(
        counterparts.changes(),
        memberships,
        changes(wanted, present.permissions()),
        users,
        Stream.concat(
                counterparts.undone().stream(),
                model.unread().stream().map(permission -> "Not put back: " + permission + "."))
            .toList());
  }

  private static Optional<Permission> translate(Permission held, Counterparts counterparts) {
    Optional<Securable> on =
        held.on().namesPrincipal()
            ? counterparts
                .of(held.on().name())
                .map(name -> new Securable(held.on().kind(), null, name))
            : Optional.of(held.on());
    return counterparts
        .of(held.grantee())
        .flatMap(
            grantee ->
                on.map(
                    securable ->
                        new Permission(
                            grantee, held.name(), securable, held.column(), held.state())));
  }

  private static List<Change> changes(List<Permission> wanted, List<Permission> present) {
    Set<Permission> held = new HashSet<>(present);
    Map<Boolean, List<Permission>> byCascade =
        wanted.stream()
            .collect(Collectors.partitioningBy(permission -> cascades(permission, held)));
    List<Permission> cascading = byCascade.getOrDefault(true, List.of());
    // CASCADE can take away what was there, and a statement on a table undoes those on its columns.
    List<Permission> sent = new ArrayList<>(cascading);
    byCascade.getOrDefault(false, List.of()).stream()
        .filter(
            permission ->
                !cascading.isEmpty() || permission.column() != null || !held.contains(permission))
        .forEach(sent::add);
    sent.sort(Comparator.comparing(permission -> permission.column() != null));
    Set<Permission> said =
        sent.stream().map(permission -> permission.in(State.DENY)).collect(Collectors.toSet());
    present.stream()
        .filter(
            permission ->
                permission.state() == State.DENY
                    && !said.contains(permission)
                    && said.contains(permission.onWholeObject()))
        .forEach(sent::add);
    return sent.stream()
        .map(
            permission ->
                new Change(
                    permission.statement(cascades(permission, held)),
                    permission.restricts() ? Change.Need.UNLESS_GONE : Change.Need.OPTIONAL))
        .toList();
  }

  private static boolean cascades(Permission wanted, Set<Permission> held) {
    return wanted.state() != State.GRANT_WITH_GRANT_OPTION
        && held.contains(wanted.in(State.GRANT_WITH_GRANT_OPTION));
  }
}
