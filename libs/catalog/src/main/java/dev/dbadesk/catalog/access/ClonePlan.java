package dev.dbadesk.catalog.access;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statements that give one login what another has. It is frozen as JSON.
 *
 * @param sid the receiver's; empty for a SQL login that is yet to be created
 * @param privileged what needs an approver, in words
 * @param notes what is not copied, and why
 */
public record ClonePlan(
    String from,
    String to,
    String sid,
    List<Part> parts,
    List<String> privileged,
    List<String> notes) {
  /** Ends the statement that creates a SQL login. Both values are made when it runs. */
  public static final String GENERATED =
      " WITH PASSWORD = <generated>, SID = <generated>, CHECK_POLICY = ON;";

  /**
   * One statement.
   *
   * @param overturns whether it replaces a DENY with a grant, or a grant with a DENY
   */
  public record Item(
      Right right, Standing given, boolean overturns, String description, String statement) {
    public boolean needsPassword() {
      return right.equals(Right.principal(null)) && statement.endsWith(GENERATED);
    }
  }

  /**
   * What is done on the server, or in one database, in one transaction.
   *
   * @param grantee the name by which its statements know the receiver
   */
  public record Part(@Nullable String database, String grantee, List<Item> items) {
    /**
     * The items that would change something now. A statement on a table undoes those on its
     * columns.
     */
    public List<Item> missingFrom(Holdings now) {
      Set<Right> missing =
          items.stream()
              .filter(item -> !now.covers(item.right(), item.given()))
              .map(Item::right)
              .collect(Collectors.toSet());
      return items.stream()
          .filter(
              item ->
                  missing.contains(item.right()) || missing.contains(item.right().onWholeObject()))
          .toList();
    }

    boolean gives(Right right) {
      return items.stream().anyMatch(item -> item.right().equals(right));
    }
  }

  /** What has changed since planning, so that a part would no longer do what was approved. */
  public Optional<String> drift(Part part, Scope scope, String receiverSid) {
    Optional<String> name = scope.principal(receiverSid).map(Principal::name);
    Right principal = Right.principal(part.database());
    boolean same =
        name.isPresent()
            ? name.get().equals(part.grantee())
            : part.gives(principal) && scope.access().named(part.grantee()).isEmpty();
    if (!same) {
      return Optional.of(principal + " has been created, dropped or renamed");
    }
    Holdings now = scope.holdings(receiverSid);
    List<Item> missing = part.missingFrom(now);
    for (Item item : missing) {
      Standing standing = now.of(item.right());
      if (standing.opposes(item.given())
          && (!item.overturns() || standing == Standing.GRANT_WITH_GRANT_OPTION)) {
        return Optional.of(item.right() + " has been granted or denied");
      }
    }
    Set<Right> changing = missing.stream().map(Item::right).collect(Collectors.toSet());
    return Stream.concat(
            now.rights().stream()
                .filter(held -> !part.gives(held) && changing.contains(held.onWholeObject()))
                .map(held -> held + " has been granted or denied"),
            part.items().stream()
                .flatMap(item -> Privileges.of(scope, item.right(), item.given()).stream())
                .filter(cause -> !privileged.contains(cause))
                .map(cause -> "it has come to include " + cause))
        .findFirst();
  }
}
