package dev.dbadesk.inventory.listing;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.service.Permit;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;

/** Answers a list's route with a page of JSON, or with every matching row as CSV. */
@Singleton
public class ListResponder {
  public static final String CSV = "text/csv";

  public static final int LARGEST_PAGE = ListQuery.MAX_LIMIT;

  private final Jdbi jdbi;
  private final Estate estate;

  ListResponder(Jdbi jdbi, Estate estate) {
    this.jdbi = jdbi;
    this.estate = estate;
  }

  public <T> Response respond(Listing<T> listing, UriInfo uri, HttpHeaders headers) {
    return respond(listing, uri, headers, ListQuery.DEFAULT_LIMIT);
  }

  /** Only the rows whose {@code environment} is one in which the permit holds. */
  public <T> Response respond(Listing<T> listing, Permit permit, UriInfo uri, HttpHeaders headers) {
    if (permit.holdsEverywhere()) {
      return respond(listing, uri, headers);
    }
    String[] environments =
        permit.caller().environmentsOf(permit.roles()).stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toArray(String[]::new);
    Condition permitted =
        new Condition(
            "SELECT * FROM (SELECT * FROM ("
                + listing.select().sql()
                + ") AS every_row WHERE lower(environment) = ANY (?)) AS permitted",
            Stream.<Object>concat(
                    listing.select().values().stream(), Stream.of((Object) environments))
                .toList());
    return respond(
        new Listing<>(
            listing.name(),
            permitted,
            listing.mapper(),
            listing.filters(),
            listing.order(),
            listing.direction(),
            listing.columns()),
        uri,
        headers);
  }

  /** {@code pageSize} is the size of a page unless the query gives one. */
  public <T> Response respond(Listing<T> listing, UriInfo uri, HttpHeaders headers, int pageSize) {
    ListQuery query =
        ListQuery.parse(listing, uri.getQueryParameters(), prefersCsv(headers), estate, pageSize);
    if (!query.csv()) {
      return Response.ok(page(listing, query, uri.getPath()), MediaType.APPLICATION_JSON_TYPE)
          .build();
    }
    // Read before the answer starts, so that a failure is a problem and not an empty file.
    Iterator<T> rows = listing.all(jdbi, query.conditions());
    StreamingOutput body = out -> new CsvWriter<>(out, listing.columns()).writeAll(rows);
    return Response.ok(body, CSV + "; charset=UTF-8")
        .header("Content-Disposition", "attachment; filename=\"" + listing.name() + ".csv\"")
        .build();
  }

  /** What the query's filters ask of a list's rows, for a route that sums them up. */
  public Condition matching(Listing<?> listing, UriInfo uri) {
    QueryParameters.of(
        uri.getQueryParameters(), listing.filters().stream().map(Filter::name).toList());
    return Condition.all(
        ListQuery.parse(listing, uri.getQueryParameters(), false, estate, 1).conditions());
  }

  private <T> Page<T> page(Listing<T> listing, ListQuery query, String path) {
    List<T> rows = listing.read(jdbi, query.conditions(), query.after(), query.limit() + 1);
    return rows.size() <= query.limit()
        ? new Page<>(rows, null)
        : new Page<>(
            rows.subList(0, query.limit()),
            query.linkAfter(path, listing.placeOf(rows.get(query.limit() - 1))));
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
