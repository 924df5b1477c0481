package dev.dbadesk.inventory.listing;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** A list's query parameters for OpenAPI, taken from the filters that it really has. */
public final class ListParameters {
  private ListParameters() {}

  public static List<Parameter> of(Listing<?> listing) {
    return Stream.concat(
            listing.filters().stream()
                .map(filter -> parameter(filter.name(), filter.description())),
            Stream.of(
                parameter(
                    ListQuery.LIMIT,
                    "Rows in a page: %s by default, at most %s."
                        .formatted(ListQuery.DEFAULT_LIMIT, ListQuery.MAX_LIMIT)),
                parameter(ListQuery.CURSOR, "As the previous page's next link gives it."),
                parameter(ListQuery.FORMAT, "json, or csv for every matching row.")))
        .toList();
  }

  private static Parameter parameter(String name, String description) {
    return OASFactory.createParameter()
        .name(name)
        .in(Parameter.In.QUERY)
        .description(description)
        .schema(OASFactory.createSchema().addType(Schema.SchemaType.STRING));
  }
}
