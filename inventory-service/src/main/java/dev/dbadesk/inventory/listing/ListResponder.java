package dev.dbadesk.inventory.listing;

import dev.dbadesk.estate.Estate;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jdbi.v3.core.Jdbi;

/** Answers a list's route with a page of JSON, or with every matching row as CSV. */
@Singleton
public class ListResponder {
  public static final String CSV = "text/csv";

  /** An export reads in rounds, so that a slow client holds no connection to the database. */
  private static final int EXPORT_ROUND = 2_000;

  private final Jdbi jdbi;
  private final Estate estate;

  ListResponder(Jdbi jdbi, Estate estate) {
    this.jdbi = jdbi;
    this.estate = estate;
  }

  public <T> Response respond(Listing<T> listing, UriInfo uri, HttpHeaders headers) {
    ListQuery query =
        ListQuery.parse(listing, uri.getQueryParameters(), prefersCsv(headers), estate);
    if (!query.csv()) {
      return Response.ok(page(listing, query, uri.getPath()), MediaType.APPLICATION_JSON_TYPE)
          .build();
    }
    // Read before the answer starts, so that a failure is a problem and not an empty file.
    List<T> first = listing.read(jdbi, query.conditions(), List.of(), EXPORT_ROUND);
    StreamingOutput body = out -> export(listing, query, first, out);
    return Response.ok(body, CSV + "; charset=UTF-8")
        .header("Content-Disposition", "attachment; filename=\"" + listing.name() + ".csv\"")
        .build();
  }

  private <T> Page<T> page(Listing<T> listing, ListQuery query, String path) {
    List<T> rows = listing.read(jdbi, query.conditions(), query.after(), query.limit() + 1);
    return rows.size() <= query.limit()
        ? new Page<>(rows, null)
        : new Page<>(
            rows.subList(0, query.limit()),
            query.linkAfter(path, listing.placeOf(rows.get(query.limit() - 1))));
  }

  private <T> void export(Listing<T> listing, ListQuery query, List<T> first, OutputStream out)
      throws IOException {
    CsvWriter<T> csv = new CsvWriter<>(out, listing.columns());
    List<T> rows = first;
    csv.write(rows);
    while (rows.size() == EXPORT_ROUND) {
      rows =
          listing.read(
              jdbi, query.conditions(), listing.placeOf(rows.get(EXPORT_ROUND - 1)), EXPORT_ROUND);
      csv.write(rows);
    }
  }

  private static boolean prefersCsv(HttpHeaders headers) {
    return headers.getAcceptableMediaTypes().stream()
        .filter(
            type ->
                type.isCompatible(MediaType.APPLICATION_JSON_TYPE)
                    || type.isCompatible(MediaType.valueOf(CSV)))
        .findFirst()
        .map(type -> !type.isCompatible(MediaType.APPLICATION_JSON_TYPE))
        .orElse(false);
  }
}
