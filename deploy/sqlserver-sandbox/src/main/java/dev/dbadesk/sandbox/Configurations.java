package dev.dbadesk.sandbox;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The server's options: sys.configurations, sp_configure and RECONFIGURE. They change nothing else.
 */
final class Configurations {
  private record Option(
      int id,
      String name,
      int minimum,
      int maximum,
      int initial,
      boolean advanced,
      boolean dynamic) {}

  private record Setting(Option option, int configured, int inUse) {
    Facts facts() {
      return new Facts()
          .put("configuration_id", option.id)
          .put("name", option.name)
          .put("minimum", option.minimum)
          .put("maximum", option.maximum)
          .put("value config_value", configured)
          .put("value_in_use run_value", inUse)
          .put("is_dynamic", option.dynamic)
          .put("is_advanced", option.advanced);
    }
  }

  private static final List<Option> OPTIONS =
      Text.resource("configurations.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\\|", -1))
          .map(
              f ->
                  new Option(
                      Integer.parseInt(f[0]),
                      f[1],
                      Integer.parseInt(f[2]),
                      Integer.parseInt(f[3]),
                      Integer.parseInt(f[4]),
                      f[5].contains("a"),
                      !f[5].contains("r")))
          .toList();

  private Configurations() {}

  private static List<Setting> settings(Session s) {
    Map<Integer, Row> stored = new HashMap<>();
    s.store
        .rows("SELECT id, configured, in_use FROM configurations")
        .forEach(row -> stored.put(row.integer(0), row));
    return OPTIONS.stream()
        .map(
            option -> {
              Row row = stored.get(option.id);
              return row == null
                  ? new Setting(option, option.initial, option.initial)
                  : new Setting(option, row.integer(1), row.integer(2));
            })
        .toList();
  }

  private static Setting named(List<Setting> settings, String name) {
    return settings.stream()
        .filter(setting -> setting.option.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name + " is not among the options in configurations.txt"));
  }

  private static void store(Session s, Option option, int configured, int inUse) {
    s.transaction.atomically(
        () ->
            s.store.update(
                "MERGE INTO configurations VALUES (?, ?, ?)", option.id, configured, inUse));
  }

  static List<Facts> view(Session s) {
    return settings(s).stream().map(Setting::facts).toList();
  }

  static void set(Session s, String name, int configured, int inUse) {
    store(s, named(settings(s), name).option, configured, inUse);
  }

  /** A start puts every configured value to use. */
  static void start(Session s) {
    settings(s).stream()
        .filter(it -> it.configured != it.inUse)
        .forEach(it -> store(s, it.option, it.configured, it.configured));
  }

  static int configure(Session s, List<Argument> arguments) {
    var a = Procedures.bind("sp_configure", List.of("@configname", "@configvalue"), arguments);
    String name = Procedures.text(a, "@configname", "");
    String value = Procedures.text(a, "@configvalue", "");
    List<Setting> all = settings(s);
    boolean advanced = named(all, "show advanced options").inUse == 1;
    List<Setting> found =
        all.stream()
            .filter(
                it ->
                    (advanced || !it.option.advanced)
                        && Text.lower(it.option.name).contains(Text.lower(name)))
            .sorted(Comparator.comparing(it -> Text.lower(it.option.name)))
            .toList();
    if (!name.isEmpty() && found.size() != 1) {
      throw SqlError.of(found.isEmpty() ? 15123 : 15124, name);
    }
    if (name.isEmpty() || value.isEmpty()) {
      Facts.send(s, "sp_configure", found.stream().map(Setting::facts).toList());
    } else {
      change(s, found.get(0), Conversions.integer(value));
    }
    return 0;
  }

  private static void change(Session s, Setting setting, int value) {
    Option option = setting.option;
    if (!s.rights.onServer("ALTER SETTINGS")) {
      throw SqlError.of(15247);
    }
    if (s.transaction.depth() > 0) {
      throw SqlError.of(15002, "sys.sp_configure");
    }
    if (value != 0 && (value < option.minimum || value > option.maximum)) {
      throw SqlError.of(15129, value, option.name);
    }
    store(s, option, value, setting.inUse);
    s.interpreter.tell(15457, option.name, setting.configured, value);
  }

  static Command parseReconfigure(Parser p) {
    p.accept("WITH OVERRIDE");
    return Databases.outsideTransaction(
        "CONFIG",
        574,
        s -> {
          if (!s.rights.onServer("ALTER SETTINGS")) {
            throw SqlError.of(5812);
          }
          List<Setting> all = settings(s);
          int least = named(all, "min server memory (MB)").configured;
          int most = named(all, "max server memory (MB)").configured;
          if (least > most) {
            throw SqlError.of(5831, least, most);
          }
          all.stream()
              .filter(it -> it.option.dynamic && it.configured != it.inUse)
              .forEach(it -> store(s, it.option, it.configured, it.configured));
        });
  }
}
