package dev.dbadesk.artifacts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A version as Flyway reads it: numbers of any size, where {@code 1_2}, {@code 1.02} and {@code
 * 1.2.0} are equal.
 */
public record MigrationVersion(List<BigInteger> parts) implements Comparable<MigrationVersion> {
  public static Optional<MigrationVersion> parse(String text) {
    List<BigInteger> parts = new ArrayList<>();
    for (String part : text.split("[._]", -1)) {
      if (!part.matches("[0-9]+")) {
        return Optional.empty();
      }
      parts.add(new BigInteger(part));
    }
    while (parts.size() > 1 && parts.get(parts.size() - 1).signum() == 0) {
      parts.remove(parts.size() - 1);
    }
    return Optional.of(new MigrationVersion(List.copyOf(parts)));
  }

  @Override
  public int compareTo(MigrationVersion other) {
    return Arrays.compare(parts.toArray(BigInteger[]::new), other.parts.toArray(BigInteger[]::new));
  }

  @Override
  public String toString() {
    return parts.stream().map(BigInteger::toString).collect(Collectors.joining("."));
  }
}
