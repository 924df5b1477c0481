package dev.dbadesk.sandbox;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The version and the disks that an instance reports. */
final class Machine {
  static final String COLLATION = "SQL_Latin1_General_CP1_CI_AS";
  static final String LINUX_FOLDER = "/var/opt/mssql/data/";
  static final long TERABYTE = 1L << 40;
  static final int VERSION_2022 = 957;

  private static final Pattern WINDOWS =
      Pattern.compile("[A-Za-z]:\\\\|\\\\\\\\[^\\\\]+\\\\[^\\\\]+\\\\");

  final Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  final Set<Integer> traceFlags = ConcurrentHashMap.newKeySet();

  /** What a test set of SERVERPROPERTY, by the name in lower case. */
  final Map<String, Optional<Object>> properties = new ConcurrentHashMap<>();

  volatile ZoneId zone = ZoneId.systemDefault();
  volatile long volumeBytes = TERABYTE;
  volatile int databaseVersion = VERSION_2022;
  volatile String dataFolder = LINUX_FOLDER;
  volatile String logFolder = LINUX_FOLDER;

  static int major(int version) {
    return 13
        + (int) IntStream.of(869, 904, VERSION_2022, 998).filter(first -> first <= version).count();
  }

  int major() {
    return major(databaseVersion);
  }

  String productVersion() {
    return properties
        .getOrDefault("productversion", Optional.empty())
        .map(Object::toString)
        .orElse(major() + ".0.1000.0");
  }

  /** The drive or share of a Windows path, {@code /} for a Linux one, and otherwise nothing. */
  static String volume(String path) {
    Matcher windows = WINDOWS.matcher(path);
    return windows.lookingAt() ? Text.upper(windows.group()) : path.startsWith("/") ? "/" : "";
  }

  static String folder(String path) {
    String separator = path.startsWith("/") ? "/" : "\\";
    String folder = path.endsWith(separator) ? path : path + separator;
    if (volume(folder).isEmpty()) {
      throw new IllegalArgumentException(path + " is not an absolute Windows or Linux path");
    }
    return folder;
  }

  /** Every folder is taken to exist, unless its path is in the other system's style. */
  boolean hasFolderOf(String path) {
    return !volume(path).isEmpty() && volume(path).equals("/") == volume(dataFolder).equals("/");
  }

  long available(Session s, String volume) {
    String pages =
        Conversions.text(
            s.store.scalar("SELECT COALESCE(SUM(pages), 0) FROM files WHERE volume = ?", volume));
    return volumeBytes - Long.parseLong(pages) * DataFile.PAGE;
  }
}
