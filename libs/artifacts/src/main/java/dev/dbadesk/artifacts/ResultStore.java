package dev.dbadesk.artifacts;

import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Json;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Queries' results, which unlike other artifacts are private and expire. A request's artifact is
 * only a {@link Ticket} for one, so no event holds even a checksum of the rows. A file's name
 * starts with its expiry, so whatever a crash leaves behind is deleted too.
 */
public final class ResultStore {
  private static final Pattern TICKET =
      Pattern.compile("result(\\.xlsx|(-\\d+)?\\.csv|-error\\.txt)");

  private static final Pattern FILE = Pattern.compile("(\\d{1,12})_[0-9a-f-]{36}");

  /**
   * Where a result is, and until when.
   *
   * @param mailable whether policy lets it go out by mail
   */
  public record Ticket(String file, long size, Instant expires, boolean mailable) {}

  private final ArtifactStore store;
  private final Path folder;

  ResultStore(ArtifactStore store, Path folder) {
    this.store = store;
    this.folder = folder;
  }

  public static boolean isTicket(Artifact artifact) {
    return TICKET.matcher(artifact.name()).matches();
  }

  public static String mediaType(Artifact artifact) {
    if (artifact.name().endsWith(".xlsx")) {
      return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    }
    return (artifact.name().endsWith(".csv") ? "text/csv" : "text/plain") + "; charset=UTF-8";
  }

  /** A place to write, which is swept away after this time unless it is kept. */
  public Path draft(Instant abandonedAt) {
    return folder.resolve(abandonedAt.getEpochSecond() + "_" + UUID.randomUUID());
  }

  /** Makes a draft durable until it expires. */
  public Ticket keep(Path draft, Instant until, boolean mailable) throws IOException {
    try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      written.force(false);
    }
    Path kept = Files.move(draft, draft(until), StandardCopyOption.ATOMIC_MOVE);
    Draft.syncEntries(folder);
    return new Ticket(
        String.valueOf(kept.getFileName()),
        Files.size(kept),
        Instant.ofEpochSecond(until.getEpochSecond()),
        mailable);
  }

  public Ticket ticket(Artifact artifact) throws IOException {
    return Json.read(Files.readString(store.verified(artifact.sha256())), Ticket.class);
  }

  /** The result's file, unless it has expired. */
  public Optional<Path> file(Ticket ticket, Instant now) {
    return now.isBefore(ticket.expires()) && FILE.matcher(ticket.file()).matches()
        ? Optional.of(folder.resolve(ticket.file()))
        : Optional.empty();
  }

  public void deleteExpired(Instant now) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = FILE.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && Long.parseLong(name.group(1)) <= now.getEpochSecond()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }
}
