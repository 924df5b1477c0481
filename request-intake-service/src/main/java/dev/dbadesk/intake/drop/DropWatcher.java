package dev.dbadesk.intake.drop;

import dev.dbadesk.events.Channel;
import dev.dbadesk.intake.request.Changes;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Watches the drop folder by polling, because SMB and NFS mounts send no change events. */
@Singleton
class DropWatcher {
  private static final Logger LOG = Logger.getLogger(DropWatcher.class);
  private static final Duration POLL = Duration.ofMillis(600);
  private static final Duration RESULT_POLL = Duration.ofSeconds(5);

  private record Found(Path file, Snapshot snapshot) {}

  private final Optional<DropFolder> folder;
  private final DropAnswers answers;
  private final Settling settling = new Settling();
  private final Set<Path> troublesome = new HashSet<>();
  private final Loop watching = new Loop("drop-watcher", POLL, this::scan);
  private final Loop reporting = new Loop("drop-results", RESULT_POLL, this::writeResults);

  DropWatcher(
      @ConfigProperty(name = "dbadesk.drop-dir") Optional<Path> folder, DropAnswers answers) {
    this.folder = folder.map(DropFolder::new);
    this.answers = answers;
  }

  void start(@Observes StartupEvent event, Changes changes) throws IOException {
    if (folder.isPresent()) {
      folder.get().prepare();
      changes.listen(
          state -> {
            if (state.request().channel() == Channel.DROP_FILE) {
              reporting.wake();
            }
          });
      watching.start();
      reporting.start();
    }
  }

  void stop(@Observes ShutdownEvent event) {
    watching.close();
    reporting.close();
  }

  private void writeResults() {
    answers.writeResults(folder.orElseThrow());
  }

  private void scan() throws IOException {
    folder.orElseThrow().prepare();
    List<Path> files = folder.orElseThrow().unanswered();
    settling.keepOnly(files);
    troublesome.retainAll(files);
    List<Found> settled = new ArrayList<>();
    for (Path file : files) {
      try {
        Snapshot.of(file)
            .filter(snapshot -> settling.isSettled(file, snapshot, Instant.now()))
            .ifPresent(snapshot -> settled.add(new Found(file, snapshot)));
      } catch (IOException e) {
        passOver(file, e);
      }
    }
    settled.sort(
        Comparator.comparing((Found found) -> found.snapshot().modified())
            .thenComparing(Found::file));
    for (Found found : settled) {
      try {
        take(folder.orElseThrow(), found);
      } catch (NoSuchFileException e) {
        LOG.debugf("Another replica took %s", found.file());
      } catch (IOException | InvalidPathException e) {
        passOver(found.file(), e);
      }
    }
  }

  private void take(DropFolder folder, Found found) throws IOException {
    if (OpenWriters.hold(found.file()) || !found.snapshot().isCurrent(found.file())) {
      return;
    }
    Path claim = folder.isClaimed(found.file()) ? found.file() : folder.claim(found.file());
    folder.prepare();
    // If the rename caught a newer edit, this does nothing, and the claimed file settles as any
    // other.
    answers.answer(folder, claim, found.snapshot());
    reporting.wake();
    if (Snapshot.of(claim)
        .filter(left -> left.parse().state() == DropFile.State.BLANK)
        .isPresent()) {
      // The rename caught the blank that another replica had just put back.
      Files.deleteIfExists(claim);
    }
  }

  /** A file that is locked or unreadable is tried again, and holds up no other. */
  private void passOver(Path file, Exception cause) {
    if (troublesome.add(file)) {
      LOG.warnf(
          "Cannot take the drop file %s yet: %s",
          Fields.excerpt(DropFolder.nameOf(file)), cause.getClass().getSimpleName());
    }
  }
}
