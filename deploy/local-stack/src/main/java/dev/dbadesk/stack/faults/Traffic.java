package dev.dbadesk.stack.faults;

import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.client.Restore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Sends the requests: each target's one after another, so that their order is known. */
final class Traffic implements AutoCloseable {
  /** How many of a target's requests may be unfinished, so that the faults spread over the work. */
  private static final int WINDOW = 24;

  private static final int WAIT_SECONDS = 30;

  /** Intake looks at the target for some kinds, and refuses them if its connection is cut. */
  private static final int TRIES_IF_REFUSED = 5;

  private static final class Lane {
    final ExecutorService thread = Executors.newSingleThreadExecutor();
    final Deque<String> unfinished = new ArrayDeque<>();
  }

  private final Replicas replicas;
  private final Path scriptRoot;
  private final String source;
  private final Map<String, Lane> lanes = new HashMap<>();
  private final Map<Errand, String> ids = new ConcurrentHashMap<>();

  Traffic(Replicas replicas, Path scriptRoot, String source) {
    this.replicas = replicas;
    this.scriptRoot = scriptRoot;
    this.source = source;
  }

  /** The result is there once the request is accepted. */
  Future<String> send(Errand errand) {
    Lane lane = lanes.computeIfAbsent(errand.target(), target -> new Lane());
    return lane.thread.submit(
        () -> {
          if (lane.unfinished.size() >= WINDOW) {
            String oldest =
                DeskClient.REQUESTS + "/" + lane.unfinished.remove() + "?wait=" + WAIT_SECONDS;
            replicas.call(oldest, client -> client.get(oldest));
          }
          String id = submit(errand, bodyOf(errand));
          lane.unfinished.add(id);
          ids.put(errand, id);
          return id;
        });
  }

  Map<Errand, String> ids() {
    return ids;
  }

  private String submit(Errand errand, Object body) {
    for (int tries = 1; ; tries++) {
      Reply reply =
          replicas.call(
              errand.tag() + " to be accepted",
              client -> client.withHeader("Idempotency-Key", errand.tag()).submit(body));
      if (reply.status() == 202 || tries == TRIES_IF_REFUSED) {
        return reply.acceptedId();
      }
    }
  }

  private Object bodyOf(Errand errand) throws IOException {
    return switch (errand.kind()) {
      case VERIFY ->
          Restore.verify(errand.tag(), source, errand.target()).databases(errand.database());
      case REFRESH ->
          Restore.refresh(errand.tag(), source, errand.target()).databases(errand.database());
      case PAUSE ->
          Map.of(
              "kind",
              errand.kind().wire,
              "tag",
              errand.tag(),
              "target",
              errand.target(),
              "jobs",
              List.of(Targets.JOBS),
              "duration",
              "6s");
      case PLAIN, PER_SCRIPT, WHOLE -> deployment(errand);
    };
  }

  private Deployment deployment(Errand errand) throws IOException {
    Path folder = Files.createDirectory(scriptRoot.resolve(errand.tag()));
    for (int script = 0; script < errand.scripts(); script++) {
      Files.writeString(folder.resolve(Errand.scriptName(script)), Targets.script(errand, script));
    }
    return Deployment.of(errand.tag(), errand.target(), errand.database())
        .from(errand.tag())
        .with("transaction", errand.kind().transaction);
  }

  @Override
  public void close() {
    lanes.values().forEach(lane -> lane.thread.shutdownNow());
  }
}
