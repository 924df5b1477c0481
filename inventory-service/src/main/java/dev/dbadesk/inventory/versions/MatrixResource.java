package dev.dbadesk.inventory.versions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.QueryParameters;
import dev.dbadesk.service.Problem;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Databases by environments. */
@Path(MatrixResource.ROUTE)
@Authenticated
public class MatrixResource {
  static final String ROUTE = "/api/v1/versions/matrix";
  private static final int PAGE = 50;

  /**
   * A page of the matrix. The counts are of all that the search finds.
   *
   * @param environments those that have any of the page's databases, up the ladder
   */
  public record Matrix(
      List<Column> environments,
      int databases,
      long behind,
      long partial,
      List<MatrixRow> items,
      @Nullable String next) {}

  /** An environment. */
  public record Column(String name, @Nullable String after, boolean production) {}

  private final Listing<VersionEntry> latest;
  private final List<MatrixRow.Rung> ladder;
  private final Jdbi jdbi;

  MatrixResource(Estate estate, Jdbi jdbi) {
    this.latest = Versions.now(estate.environments());
    this.ladder =
        Versions.ladder(estate.environments()).stream()
            .flatMap(name -> estate.environment(name).stream())
            .map(
                environment ->
                    new MatrixRow.Rung(
                        environment,
                        estate.instancesOf(environment).stream()
                            .map(Instance::name)
                            .collect(toSet())))
            .toList();
    this.jdbi = jdbi;
  }

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = "versionMatrix",
      summary = "Gives databases by environments, with what is behind or partly applied")
  public Matrix matrix(@Context UriInfo uri) {
    QueryParameters query =
        QueryParameters.of(uri.getQueryParameters(), List.of("search", "only", "cursor"));
    String search = query.single("search").orElse("");
    String only = query.single("only").orElse("");
    Predicate<MatrixRow> wanted = wanted(only);
    int skipped = query.single("cursor").map(MatrixResource::offset).orElse(0);
    List<MatrixRow> found = rows(search);
    List<MatrixRow> rest = found.stream().filter(wanted).skip(skipped).toList();
    List<MatrixRow> page = rest.stream().limit(PAGE).toList();
    return new Matrix(
        columns(page),
        found.size(),
        found.stream().filter(MatrixRow::lags).count(),
        found.stream().filter(MatrixRow::partlyApplied).count(),
        page,
        rest.size() <= PAGE
            ? null
            : "%s?search=%s&only=%s&cursor=%s"
                .formatted(ROUTE, URLEncoder.encode(search, UTF_8), only, skipped + PAGE));
  }

  private List<MatrixRow> rows(String search) {
    Map<String, List<VersionEntry>> changes =
        latest
            .read(
                jdbi,
                List.of(Condition.of("strpos(database_key, lower(?)) > 0", search)),
                List.of(),
                Integer.MAX_VALUE)
            .stream()
            .collect(groupingBy(VersionEntry::databaseKey, LinkedHashMap::new, toList()));
    Map<String, List<Stopped>> stopped =
        jdbi.withHandle(Stopped::all).stream().collect(groupingBy(Stopped::databaseKey));
    Map<String, Set<String>> hosts =
        jdbi.withHandle(
            handle ->
                handle
                    .select("SELECT lower(database), instance FROM recoverability")
                    .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                    .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toSet()))));
    return changes.entrySet().stream()
        .map(
            each ->
                MatrixRow.of(
                    ladder,
                    each.getValue(),
                    hosts.getOrDefault(each.getKey(), Set.of()),
                    stopped.getOrDefault(each.getKey(), List.of())))
        .filter(row -> !row.cells().isEmpty())
        .toList();
  }

  private List<Column> columns(List<MatrixRow> page) {
    Set<String> used =
        page.stream()
            .flatMap(row -> row.cells().stream())
            .map(MatrixRow.Cell::environment)
            .collect(toSet());
    return ladder.stream()
        .map(MatrixRow.Rung::environment)
        .filter(environment -> used.contains(environment.name()))
        .map(each -> new Column(each.name(), each.after(), each.production()))
        .toList();
  }

  private static Predicate<MatrixRow> wanted(String only) {
    return switch (only) {
      case "" -> row -> true;
      case "behind" -> MatrixRow::lags;
      case "partial" -> MatrixRow::partlyApplied;
      default ->
          throw Problem.malformed("The filter only is '" + only + "'. Use behind or partial.");
    };
  }

  private static int offset(String cursor) {
    if (!cursor.matches("\\d{1,9}")) {
      throw Problem.malformed(
          "The cursor is not one that the matrix gave. Follow the next link as it is, or leave the cursor out.");
    }
    return Integer.parseInt(cursor);
  }
}
