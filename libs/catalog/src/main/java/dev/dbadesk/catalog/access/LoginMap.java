package dev.dbadesk.catalog.access;

import java.util.Map;
import java.util.Optional;

/**
 * Which of the target's logins stands for each of the source's.
 *
 * @param renames the target's name for each of the source's logins that is named otherwise
 */
public record LoginMap(Logins source, Logins target, Map<String, String> renames) {
  /** By its rename, or else its SID, or else its name. A rename to a missing login gives none. */
  public Optional<Logins.Entry> forSid(String sid) {
    Optional<String> name = source.withSid(sid).map(Logins.Entry::name);
    Optional<String> renamed = name.flatMap(this::renameOf);
    return renamed.isPresent()
        ? renamed.flatMap(target::named)
        : target.withSid(sid).or(() -> name.flatMap(target::named));
  }

  /** A Windows account has one SID everywhere, so only a rename moves its user. */
  Optional<Logins.Entry> forUser(Principal user) {
    if (user.kind() != Principal.Kind.WINDOWS) {
      return forSid(user.sid());
    }
    Optional<String> renamed =
        renameOf(source.withSid(user.sid()).map(Logins.Entry::name).orElse(user.name()));
    return renamed.isPresent() ? renamed.flatMap(target::named) : target.withSid(user.sid());
  }

  /** Why {@link #forUser} found none. */
  String lack(Principal user) {
    Optional<String> name = source.withSid(user.sid()).map(Logins.Entry::name);
    if (user.kind() == Principal.Kind.WINDOWS) {
      return renameOf(name.orElse(user.name()))
          .map(LoginMap::noLogin)
          .orElse("it has no login on the target, but may come in through a group");
    }
    return name.map(known -> noLogin(renameOf(known).orElse(known)))
        .orElse("it has no login on the source either");
  }

  private static String noLogin(String name) {
    return "the target has no login " + name;
  }

  private Optional<String> renameOf(String login) {
    return Names.find(renames.entrySet(), Map.Entry::getKey, login).map(Map.Entry::getValue);
  }
}
