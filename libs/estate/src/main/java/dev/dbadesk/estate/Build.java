package dev.dbadesk.estate;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A build of SQL Server, such as 16.0.4135.4. Builds compare as numbers. */
public record Build(int major, int minor, int number, int revision) implements Comparable<Build> {
  private static final Pattern SHAPE =
      Pattern.compile("(\\d{1,2})\\.(\\d{1,2})\\.(\\d{1,6})(?:\\.(\\d{1,6}))?");
  private static final Comparator<Build> ORDER =
      Comparator.comparingInt(Build::major)
          .thenComparingInt(Build::minor)
          .thenComparingInt(Build::number)
          .thenComparingInt(Build::revision);

  public static Optional<Build> parse(String text) {
    Matcher parts = SHAPE.matcher(text.strip());
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Build(
            Integer.parseInt(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)),
            parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4))));
  }

  /** What all the builds of one release share, such as 16.0. */
  public String release() {
    return major + "." + minor;
  }

  public boolean isBefore(Build other) {
    return compareTo(other) < 0;
  }

  @Override
  public int compareTo(Build other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return release() + "." + number + "." + revision;
  }
}
