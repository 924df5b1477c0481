package dev.dbadesk.events;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that restores databases. An empty {@link #databases} means all user databases. */
public sealed interface RestorePayload extends Payload
    permits VerifyPayload, RefreshPayload, RestoreFolderPayload {
  /** The most databases that one request works on. */
  int MAX_DATABASES = 5_000;

  List<String> databases();

  /** The latest point, when absent. */
  @Nullable RestoreTo restoreTo();

  @Override
  default String worker() {
    return "verifier";
  }

  /** Asks the verifier what a request would do on this instance. */
  record Preview(String kind, String target, Payload payload) {}
}
