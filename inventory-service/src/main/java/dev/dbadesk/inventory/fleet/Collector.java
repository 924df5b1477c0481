package dev.dbadesk.inventory.fleet;

import dev.dbadesk.inventory.findings.Found;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Reads one subject from an instance, changing nothing there, and judges it. */
public interface Collector {
  /**
   * What has been read. It is stored in one short transaction, which asks nothing of the instance.
   */
  @FunctionalInterface
  interface Harvest {
    /** Returns everything that its checks now find. Any other open finding of theirs closes. */
    List<Found> store(Handle transaction);
  }

  String name();

  /** The checks that it alone makes. */
  List<String> checks();

  List<Need> needs();

  /** Collectors run in this order, each stored before the next is read. */
  default int rank() {
    return 100;
  }

  /** The schedule passes it over until this long after its last success. A demand does not. */
  default Duration rest() {
    return Duration.ZERO;
  }

  /** Writes nothing anywhere: a connection check calls it and throws the harvest away. */
  Harvest read(Probe probe) throws SQLException, IOException;
}
