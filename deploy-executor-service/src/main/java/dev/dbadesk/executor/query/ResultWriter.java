package dev.dbadesk.executor.query;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes result sets to files as their rows arrive. */
interface ResultWriter {
  void startSet(List<String> columns) throws IOException;

  /** Takes values as {@link RowValues} reads them. */
  void row(List<@Nullable Object> values) throws IOException;

  /**
   * Completes the files.
   *
   * @param warnings what the reader must know of the result
   * @return those, and any of the format's own
   */
  List<String> finish(List<String> warnings) throws IOException;
}
