package dev.dbadesk.intake.query;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.QueryPayload;
import dev.dbadesk.intake.request.Describer;
import dev.dbadesk.intake.request.Request;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;

/** Shows a query's frozen text, so that approvers read what will run. */
@Singleton
class QueryDescriber implements Describer {
  private record Parameters(String database, String sql, QueryPayload.Format format) {}

  private final ArtifactStore store;

  QueryDescriber(ArtifactStore store) {
    this.store = store;
  }

  @Override
  public String kind() {
    return QueryPayload.KIND;
  }

  @Override
  public Object parameters(Request request) {
    QueryPayload query = (QueryPayload) request.payload();
    try {
      return new Parameters(
          query.database(), Files.readString(store.verified(query.sqlSha256())), query.format());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** These lines travel in an event, so they only point to the text. */
  @Override
  public List<String> forApprovers(Request request) {
    return List.of(
        "It runs as the read login, and its rows go to "
            + request.summary().requestor()
            + ". Read its SQL at the link below, under parameters.sql.");
  }
}
