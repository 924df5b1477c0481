package dev.dbadesk.verifier.engine;

import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import java.io.IOException;

/** The base of each kind's handler: it opens the job, and the engine does the rest. */
public interface RestoreHandler extends RequestHandler, Job.Factory {
  Engine engine();

  @Override
  String kind();

  @Override
  default Ending handle(Run run) throws IOException {
    return engine().run(run, this);
  }
}
