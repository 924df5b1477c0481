package dev.dbadesk.inventory.serverlist;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.service.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Writes a server list as an estate file that loads beside the present ones. */
final class EstateDraft {
  private final Estate estate;
  private final String usualEnvironment;
  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> places = new HashMap<>();
  private final Map<String, String> newEnvironments = new LinkedHashMap<>();

  private EstateDraft(Estate estate, String usualEnvironment) {
    this.estate = estate;
    this.usualEnvironment = usualEnvironment;
    taken.addAll(estate.targetNames());
    estate
        .instances()
        .forEach(
            instance ->
                Address.ofUrl(instance.url())
                    .ifPresent(address -> places.putIfAbsent(address.key(), instance.name())));
  }

  static String write(ServerList list, Estate estate, String usualEnvironment) {
    return new EstateDraft(estate, usualEnvironment).yaml(list);
  }

  private String yaml(ServerList list) {
    List<String> leftOut = new ArrayList<>(list.leftOut());
    StringBuilder instances = new StringBuilder();
    for (ServerList.Entry entry : list.entries()) {
      Address address = entry.address();
      String known =
          estate
              .instance(address.toString())
              .or(() -> estate.instance(address.name()))
              .map(Instance::name)
              .orElse(places.get(address.key()));
      if (known == null) {
        instances.append(instance(entry));
      } else {
        leftOut.add(address + " is already there, as " + known + ".");
      }
    }
    StringBuilder yaml =
        new StringBuilder(
            "# Check each entry, set the variables that it names, and add this file to the estate.\n");
    leftOut.forEach(why -> yaml.append(comment("Left out: " + why)));
    if (!newEnvironments.isEmpty()) {
      yaml.append(
          "# Marked as production, so that no request runs there until you have set their policy.\nenvironments:\n");
      newEnvironments
          .values()
          .forEach(
              name ->
                  yaml.append("  - {name: ").append(quoted(name)).append(", production: true}\n"));
    }
    return yaml.append(instances.isEmpty() ? "instances: []\n" : "instances:\n" + instances)
        .toString();
  }

  private String instance(ServerList.Entry entry) {
    Address address = entry.address();
    String environment = environment(entry);
    String name = reserve(address.name());
    places.put(address.key(), name);
    return (entry.groups().isEmpty() ? "" : "  " + comment(String.join(" / ", entry.groups())))
        + "  - name: "
        + quoted(name)
        + "\n"
        + (taken.add(address.toString())
            ? "    aliases: [" + quoted(address.toString()) + "]\n"
            : "")
        + """
              environment: %s
              url: %s
              logins:
                admin: {user: desk_admin, password: '${%s_ADMIN_PASSWORD}'}
          """
            .formatted(
                quoted(environment),
                quoted(address.url() + ";encrypt=true"),
                environment
                    .toUpperCase(Locale.ROOT)
                    .replaceAll("\\W", "_")
                    .replaceFirst("^\\d", "_$0"));
  }

  private String environment(ServerList.Entry entry) {
    String wanted =
        entry.environment().isEmpty()
            ? entry.groups().stream()
                .filter(group -> estate.environment(group).isPresent())
                .findFirst()
                .orElse(usualEnvironment)
            : entry.environment();
    String name =
        Wording.shortened(
                wanted.replaceAll("[^\\p{L}\\p{N}_.-]+", "-").replaceFirst("^[_.-]+", ""), 100)
            .toLowerCase(Locale.ROOT);
    return estate
        .environment(wanted)
        .or(() -> estate.environment(name))
        .map(Environment::name)
        .orElseGet(
            () ->
                newEnvironments.computeIfAbsent(name.isEmpty() ? "imported" : name, this::reserve));
  }

  /** Instances, aliases and environments share one set of names. */
  private String reserve(String wanted) {
    String name = wanted;
    for (int number = 2; !taken.add(name); number++) {
      name = wanted + "-" + number;
    }
    return name;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static String comment(String text) {
    return "# " + text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ") + "\n";
  }
}
