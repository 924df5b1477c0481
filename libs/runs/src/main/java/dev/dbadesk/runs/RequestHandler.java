package dev.dbadesk.runs;

import java.io.IOException;

/** Runs one kind of request. */
public interface RequestHandler {
  String kind();

  /**
   * Does what is left of the request. An earlier worker may have done part: see {@link Run#steps}.
   *
   * @throws StopException when {@link Run#checkpoint} says to stop
   */
  Ending handle(Run run) throws IOException;
}
