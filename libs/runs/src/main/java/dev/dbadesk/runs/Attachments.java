package dev.dbadesk.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.messaging.Lease;
import dev.dbadesk.messaging.PlainJdbc;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;

/** The files that a request has left, whichever worker and run made them. */
record Attachments(UUID requestId, Lease lease, Jdbi jdbi, ArtifactStore store) {
  void add(String name, String text) throws IOException {
    Artifact artifact = store.put(name, new ByteArrayInputStream(text.getBytes(UTF_8)));
    lease.write(
        transaction ->
            transaction.execute(
                "INSERT INTO attachment (request_id, name, sha256, size) VALUES (?, ?, ?, ?) ON CONFLICT (request_id, name) DO UPDATE SET sha256 = excluded.sha256, size = excluded.size",
                requestId,
                name,
                artifact.sha256(),
                artifact.size()));
  }

  List<Artifact> all() {
    return jdbi.withHandle(
        handle ->
            PlainJdbc.rows(
                handle,
                row -> new Artifact(row.getString(1), row.getString(2), row.getLong(3)),
                "SELECT name, sha256, size FROM attachment WHERE request_id = ? ORDER BY name",
                requestId));
  }
}
