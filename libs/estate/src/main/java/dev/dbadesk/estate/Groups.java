package dev.dbadesk.estate;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The identity provider's groups, and the roles that they give. */
public record Groups(List<Group> all) {
  /**
   * One group.
   *
   * @param name as the provider's tokens give it, case included
   * @param email a list that reaches its members
   */
  public record Group(String name, Set<String> roles, @Nullable String email) {}

  public static Groups read(Path file, Map<String, String> variables) {
    Map<String, Group> groups = new LinkedHashMap<>();
    for (Setting entry : TokenFile.root(file, variables).get("groups").items()) {
      entry.allowing("name", "roles", "email");
      Setting email = entry.get("email");
      Group group =
          new Group(
              entry.get("name").text().strip(),
              TokenFile.roles(entry.get("roles")),
              email.present() ? email.matching(MailPolicy::isAddress, "a mail address") : null);
      if (groups.putIfAbsent(group.name(), group) != null) {
        throw entry.get("name").mistake("repeats another group.");
      }
    }
    return new Groups(List.copyOf(groups.values()));
  }

  /** Those of the names that give a role, sorted. */
  public List<String> known(Collection<String> names) {
    return all.stream().map(Group::name).filter(names::contains).sorted().toList();
  }

  public Set<String> rolesOf(Collection<String> names) {
    return all.stream()
        .filter(group -> names.contains(group.name()))
        .flatMap(group -> group.roles().stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The groups that have an address, each as if it were one person. */
  public List<Caller> mailingLists() {
    return all.stream()
        .flatMap(
            group ->
                Stream.ofNullable(group.email())
                    .map(email -> new Caller(email, email, group.roles())))
        .toList();
  }
}
