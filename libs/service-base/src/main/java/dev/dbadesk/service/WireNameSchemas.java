package dev.dbadesk.service;

import dev.dbadesk.events.WireName;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;

/**
 * Lists the events' enums in the OpenAPI document as JSON writes them. The scanner cannot call an
 * inherited {@code @JsonValue} method, and falls back on the constants' Java names.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class WireNameSchemas implements OASFilter {
  @Override
  public void filterOpenAPI(OpenAPI document) {
    Components components = document.getComponents();
    if (components != null && components.getSchemas() != null) {
      components.getSchemas().forEach(WireNameSchemas::respell);
    }
  }

  private static void respell(String name, Schema schema) {
    eventClass(name)
        .filter(type -> type.isEnum() && WireName.class.isAssignableFrom(type))
        .ifPresent(
            type ->
                schema.setEnumeration(
                    Stream.of(type.getEnumConstants())
                        .<Object>map(constant -> ((WireName) constant).wire())
                        .toList()));
  }

  /** A schema bears the simple name of its class. */
  private static Optional<Class<?>> eventClass(String name) {
    try {
      return Optional.of(Class.forName(WireName.class.getPackageName() + "." + name));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }
}
