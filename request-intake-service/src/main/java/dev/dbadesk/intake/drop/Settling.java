package dev.dbadesk.intake.drop;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Tells when a file has stopped changing. It goes by what it has seen, never by the share's clock.
 */
final class Settling {
  private static final Duration FILLED_QUIET = Duration.ofMillis(1200);

  /** A faulty file may be the first half of a sound one. */
  private static final Duration FAULTY_QUIET = Duration.ofSeconds(12);

  /** Someone may have saved in the middle of filling it in. */
  private static final Duration PARTLY_FILLED_QUIET = Duration.ofMinutes(15);

  private record Seen(Snapshot snapshot, DropFile.State state, Instant since) {}

  private final Map<Path, Seen> seen = new HashMap<>();

  /** Notes how the file looks now, and says whether it is time to answer it. */
  boolean isSettled(Path file, Snapshot snapshot, Instant now) {
    Seen last =
        seen.compute(
            file,
            (path, before) ->
                before != null && before.snapshot().sameAs(snapshot)
                    ? before
                    : new Seen(snapshot, snapshot.parse().state(), now));
    Duration quiet = Duration.between(last.since(), now);
    return switch (last.state()) {
      case BLANK -> false;
      case PARTLY_FILLED -> quiet.compareTo(PARTLY_FILLED_QUIET) >= 0;
      case FAULTY -> quiet.compareTo(FAULTY_QUIET) >= 0;
      case FILLED -> quiet.compareTo(FILLED_QUIET) >= 0;
    };
  }

  void keepOnly(Collection<Path> files) {
    seen.keySet().retainAll(Set.copyOf(files));
  }
}
