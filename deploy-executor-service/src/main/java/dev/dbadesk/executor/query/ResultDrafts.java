package dev.dbadesk.executor.query;

import dev.dbadesk.artifacts.ResultStore;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files of one run while they are written. Closing deletes those that were not kept. */
final class ResultDrafts implements AutoCloseable {
  private final ResultStore store;
  private final Instant abandonedAt;
  private final Map<String, Path> files = new LinkedHashMap<>();
  private final List<OutputStream> streams = new ArrayList<>();

  ResultDrafts(ResultStore store, Instant abandonedAt) {
    this.store = store;
    this.abandonedAt = abandonedAt;
  }

  OutputStream create(String name) throws IOException {
    Path file = store.draft(abandonedAt);
    files.put(name, file);
    OutputStream stream = new BufferedOutputStream(Files.newOutputStream(file), 64 << 10);
    streams.add(stream);
    return stream;
  }

  /** The tickets, by file name. */
  Map<String, ResultStore.Ticket> keep(Instant until, boolean mailable) throws IOException {
    closeStreams();
    Map<String, ResultStore.Ticket> tickets = new LinkedHashMap<>();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      tickets.put(file.getKey(), store.keep(file.getValue(), until, mailable));
    }
    return tickets;
  }

  private void closeStreams() throws IOException {
    while (!streams.isEmpty()) {
      streams.remove(0).close();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      closeStreams();
    } finally {
      for (Path file : files.values()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
