package dev.dbadesk.artifacts;

import dev.dbadesk.tsql.NaturalOrder;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a script's name says of it, by Flyway's conventions. */
public record MigrationName(
    String path, Kind kind, @Nullable MigrationVersion version, String description) {
  /** In running order. */
  public enum Kind {
    BEFORE_MIGRATE,
    BASELINE,
    VERSIONED,
    /** Any other name. */
    PLAIN,
    REPEATABLE,
    AFTER_MIGRATE,
    UNDO,
    /** A Flyway callback for an event that the desk does not have. */
    OTHER_CALLBACK
  }

  public static final Comparator<MigrationName> ORDER =
      Comparator.comparing(MigrationName::kind)
          .thenComparing(MigrationName::version, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(MigrationName::description)
          .thenComparing(MigrationName::path, NaturalOrder.PATHS);

  private static final Pattern PARTS = Pattern.compile("(?is)(.*?)(?:__(.*))?\\.sql");
  private static final Pattern CALLBACK =
      Pattern.compile(
          "(before|after)(Each)?(Migrate|Undo|Clean|Info|Validate|Baseline|Repair|Repeatables|Versioned|Connect|CreateSchema)(Statement)?(Error|Applied)?|createSchema");

  public static MigrationName of(String path) {
    Matcher parts = PARTS.matcher(fileOf(path));
    MigrationName plain = new MigrationName(path, Kind.PLAIN, null, "");
    if (!parts.matches() || parts.group(1).isEmpty()) {
      return plain;
    }
    String head = parts.group(1);
    boolean described = parts.group(2) != null;
    String description = described ? parts.group(2).replace('_', ' ') : "";
    if (CALLBACK.matcher(head).matches()) {
      return new MigrationName(path, callback(head), null, description);
    }
    if (head.equalsIgnoreCase("R") && described) {
      return new MigrationName(path, Kind.REPEATABLE, null, description);
    }
    Kind kind =
        switch (Character.toUpperCase(head.charAt(0))) {
          case 'V' -> Kind.VERSIONED;
          case 'U' -> described || RollbackPairs.isInFolder(path) ? Kind.UNDO : Kind.PLAIN;
          case 'B' -> described ? Kind.BASELINE : Kind.PLAIN;
          default -> Kind.PLAIN;
        };
    return MigrationVersion.parse(head.substring(1))
        .filter(version -> kind != Kind.PLAIN)
        .map(version -> new MigrationName(path, kind, version, description))
        .orElse(plain);
  }

  private static Kind callback(String event) {
    return switch (event) {
      case "beforeMigrate" -> Kind.BEFORE_MIGRATE;
      case "afterMigrate" -> Kind.AFTER_MIGRATE;
      default -> Kind.OTHER_CALLBACK;
    };
  }

  public static String fileOf(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** A name as Windows compares it. */
  public static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Equal for two names of one migration. Those with Flyway's names may move between folders. */
  public String identity() {
    return kind
        + " "
        + switch (kind) {
          case BASELINE, VERSIONED, UNDO -> String.valueOf(version);
          case REPEATABLE -> fold(description);
          default -> fold(path);
        };
  }

  /** Whether it may never run a second time. */
  public boolean runsOnce() {
    return kind == Kind.BASELINE || kind == Kind.VERSIONED || kind == Kind.PLAIN;
  }
}
