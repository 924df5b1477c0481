package dev.dbadesk.estate;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Lays an instance's baseline over its environment's, value by value. */
record BaselineReader(Setting environment, Setting instance) {
  private static final List<String> KEYS =
      List.of(
          "minMemory",
          "maxMemory",
          "maxdop",
          "optimizeForAdHoc",
          "settings",
          "traceFlags",
          "saDisabled",
          "databaseOwner",
          "scripts",
          "scriptsDatabase",
          "folders",
          "serviceAccounts",
          "instantFileInitialization",
          "startupParameters",
          "port");
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "minMemory",
          Baseline.MIN_MEMORY,
          "maxMemory",
          Baseline.MAX_MEMORY,
          "maxdop",
          "max degree of parallelism",
          "optimizeForAdHoc",
          "optimize for ad hoc workloads");
  private static final String PLAIN = "[^\\p{Cc}\\p{Zl}\\p{Zp}\"]";
  private static final int MAX_PORT = 65_535;

  Baseline read() {
    environment.allowing(KEYS);
    instance.allowing(KEYS);
    Map<String, Long> settings = merged(BaselineReader::settings, BaselineReader::number);
    if (settings.getOrDefault(Baseline.MIN_MEMORY, 0L)
        > settings.getOrDefault(Baseline.MAX_MEMORY, Long.MAX_VALUE)) {
      throw (instance.present() ? instance : environment)
          .mistake("has a minMemory above its maxMemory.");
    }
    return new Baseline(
        settings,
        traceFlags(),
        own("saDisabled").map(Setting::flag).orElse(false),
        own("databaseOwner").map(BaselineReader::name).orElse(null),
        own("scripts").map(BaselineReader::scriptFolder).orElse(null),
        own("scriptsDatabase").map(BaselineReader::name).orElse("master"),
        new Baseline.Host(
            merged(
                level -> given(level.get("folders"), "data", "log", "backup", "errorLog", "master"),
                BaselineReader::folder),
            merged(
                level -> given(level.get("serviceAccounts"), "engine", "agent"),
                BaselineReader::name),
            own("instantFileInitialization").map(Setting::flag).orElse(false),
            own("startupParameters")
                .map(
                    list ->
                        list.items().stream().map(BaselineReader::parameter).distinct().toList())
                .orElse(List.of()),
            own("port").map(BaselineReader::port).orElse(null)));
  }

  private Optional<Setting> own(String key) {
    return Stream.of(instance.get(key), environment.get(key))
        .filter(Setting::present)
        .findFirst()
        .filter(value -> !isAny(value));
  }

  /** The word with which an instance is let off what its environment asks. */
  private static boolean isAny(Setting value) {
    return value.node() instanceof ScalarNode word && word.getValue().equals("any");
  }

  private <T> Map<String, T> merged(
      Function<Setting, Map<String, Setting>> entries, Function<Setting, T> value) {
    Map<String, T> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Setting level : List.of(environment, instance)) {
      entries
          .apply(level)
          .forEach(
              (name, entry) -> {
                if (isAny(entry)) {
                  values.remove(name);
                } else {
                  values.put(name, value.apply(entry));
                }
              });
    }
    return Collections.unmodifiableMap(values);
  }

  private static Map<String, Setting> given(Setting section, String... keys) {
    return section.allowing(keys).byName(entry -> entry);
  }

  private static Map<String, Setting> settings(Setting level) {
    Map<String, Setting> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(level.get("settings").byName(entry -> entry));
    SHORT_NAMES.forEach(
        (key, name) -> {
          if (level.get(key).present() && all.put(name, level.get(key)) != null) {
            throw level.get(key).mistake("is also given under settings, as " + name + ".");
          }
        });
    return all;
  }

  private static long number(Setting entry) {
    boolean memory =
        entry.key().endsWith("Memory") || entry.key().toUpperCase(Locale.ROOT).endsWith("(MB)");
    String text =
        entry
            .matching(
                typed ->
                    typed.matches(
                        memory ? "(?i)\\d{1,10} ?([MG]B)?" : "(?i)-?\\d{1,10}|true|false|on|off"),
                memory ? "a size, such as 4096 MB or 28 GB" : "a whole number, true or false")
            .toUpperCase(Locale.ROOT);
    if (Character.isLetter(text.charAt(0))) {
      return entry.flag() ? 1 : 0;
    }
    return Long.parseLong(text.replaceAll("[ MGB]", "")) * (text.endsWith("GB") ? 1024 : 1);
  }

  private Map<Integer, Boolean> traceFlags() {
    Map<Integer, Boolean> flags = new TreeMap<>();
    for (Setting level : List.of(environment.get("traceFlags"), instance.get("traceFlags"))) {
      if (level.node() instanceof SequenceNode) {
        level.items().forEach(item -> flags.put(flagNumber(item.text().strip(), item), true));
      } else {
        level
            .byName(entry -> entry)
            .forEach(
                (number, entry) -> {
                  if (isAny(entry)) {
                    flags.remove(flagNumber(number, entry));
                  } else {
                    flags.put(flagNumber(number, entry), entry.flag());
                  }
                });
      }
    }
    return Collections.unmodifiableMap(flags);
  }

  private static int flagNumber(String text, Setting place) {
    if (!text.matches("[1-9]\\d{0,4}")) {
      throw place.mistake("must be a trace flag's number, such as 3226.");
    }
    return Integer.parseInt(text);
  }

  private static String name(Setting entry) {
    return entry.matching(
        text -> text.matches(PLAIN + "{1,128}") && !text.contains("{"),
        "a name of at most 128 characters, on one line, without double quotes or braces");
  }

  private static String folder(Setting entry) {
    return entry
        .matching(
            text -> text.matches("([A-Za-z]:\\\\|\\\\\\\\|/)" + PLAIN + "{0,240}"),
            "a full path on one line, without double quotes, such as D:\\Data or /var/opt/mssql/data")
        .replaceFirst("(?<=[^:\\\\/])[\\\\/]+$", "");
  }

  private static String scriptFolder(Setting entry) {
    return entry
        .matching(
            text ->
                text.matches("(?![\\\\/]|.:)" + PLAIN + "+")
                    && !List.of(text.split("[\\\\/]")).contains(".."),
            "a folder below a script root, given from that root, such as baselines/prod")
        .replace('\\', '/');
  }

  private static String parameter(Setting entry) {
    String text =
        entry.matching(
            typed -> typed.matches("-[A-Za-z]" + PLAIN + "{0,200}") && !typed.contains(";"),
            "one startup parameter, such as -E");
    return switch (text.charAt(1)) {
      case 'd', 'D', 'l', 'L', 'e' ->
          throw entry.mistake(
              "would replace -d, -e or -l. Use folders.master or folders.errorLog.");
      case 'm', 'M', 'f', 'F', 's', 'S' ->
          throw entry.mistake("would keep the desk and the server's users out. Remove it.");
      case 'T' -> throw entry.mistake("is a trace flag. Put it under traceFlags.");
      default -> text;
    };
  }

  private static int port(Setting entry) {
    return Integer.parseInt(
        entry.matching(
            text -> text.matches("[1-9]\\d{0,4}") && Integer.parseInt(text) <= MAX_PORT,
            "a port from 1 to 65535"));
  }
}
