package dev.dbadesk.estate;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Someone who holds a token.
 *
 * @param roles each either a role's name, which holds in every environment, or one limited to an
 *     environment, such as {@code approver@prod}
 * @param issuedToken the id of the issued API token by which they came, if they did
 */
public record Caller(String name, String email, Set<String> roles, @Nullable String issuedToken)
    implements java.security.Principal {
  public static final String REQUESTER = "requester";
  public static final String APPROVER = "approver";
  public static final String DBA = "dba";
  public static final String AUDITOR = "auditor";
  public static final List<String> ROLES = List.of(REQUESTER, APPROVER, DBA, AUDITOR);

  public static final List<String> SENDERS = List.of(REQUESTER, DBA);
  public static final List<String> PREVIEWERS = List.of(REQUESTER, APPROVER, DBA);
  public static final List<String> OVERSEERS = List.of(DBA, AUDITOR);

  /** What {@link #isRole} accepts, for an error message. */
  public static final String ROLE_FORM =
      "one of " + String.join(", ", ROLES) + ", alone or with an environment, as in approver@prod";

  public Caller {
    roles = Set.copyOf(roles);
  }

  public Caller(String name, String email, Set<String> roles) {
    this(name, email, roles, null);
  }

  /** Whether the text is a role, limited or not. Its environment need not exist. */
  public static boolean isRole(String text) {
    return ROLES.contains(nameOf(text)) && text.matches("[a-z]+(@[^@\\s][^@\\p{Cntrl}]*)?");
  }

  /** Whether the role is held in at least one environment. */
  public boolean has(String role) {
    return roles.stream().anyMatch(held -> nameOf(held).equals(role));
  }

  public boolean has(String role, String environment) {
    return covers(role + "@" + environment);
  }

  public boolean hasAny(List<String> wanted, String environment) {
    return wanted.stream().anyMatch(role -> has(role, environment));
  }

  /** The environments to which any of these roles is limited. */
  public List<String> environmentsOf(List<String> wanted) {
    return roles.stream()
        .filter(held -> held.contains("@") && wanted.contains(nameOf(held)))
        .map(held -> held.substring(held.indexOf('@') + 1))
        .distinct()
        .sorted()
        .toList();
  }

  /** The same person, with only the roles that let them send requests. */
  public Caller asSender() {
    return within(Set.copyOf(SENDERS));
  }

  public boolean hasEverywhere(String role) {
    return roles.contains(role);
  }

  /** Whether all is held that a role gives, be it limited or not. */
  public boolean covers(String role) {
    return roles.contains(nameOf(role)) || roles.stream().anyMatch(role::equalsIgnoreCase);
  }

  /** The names of the roles held anywhere, which admit to a route. */
  public Set<String> roleNames() {
    return roles.stream().map(Caller::nameOf).collect(Collectors.toUnmodifiableSet());
  }

  /** The same person, with only what both their own roles and the given ones allow. */
  public Caller within(Set<String> limit) {
    Caller other = new Caller(name, email, limit);
    return new Caller(
        name,
        email,
        Stream.concat(roles.stream().filter(other::covers), limit.stream().filter(this::covers))
            .collect(Collectors.toSet()),
        issuedToken);
  }

  @Override
  public String getName() {
    return name;
  }

  private static String nameOf(String role) {
    int at = role.indexOf('@');
    return at < 0 ? role : role.substring(0, at);
  }
}
