package dev.dbadesk.contract;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.Payload;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes any event from its record.
 *
 * @param full whether optional fields and collections are filled
 * @param choice which constant of an enum, and which kind of payload
 */
record Samples(boolean full, int choice) {
  private static final Instant TIME = Instant.parse("2026-01-02T12:00:00.123456789Z");
  static final int CHOICES = Payload.class.getAnnotation(JsonSubTypes.class).value().length;

  Event event(EventType type) {
    return new Event(UUID.randomUUID(), "/dbadesk/test", TIME, (EventData) value(type.data()));
  }

  private Object value(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == List.class) {
        return full ? List.of(value(arguments[0])) : List.of();
      }
      return full ? Map.of(value(arguments[0]), value(arguments[1])) : Map.of();
    }
    return switch (type.getTypeName()) {
      case "java.lang.String" -> full ? "text" : "";
      case "boolean", "java.lang.Boolean" -> full;
      case "int", "java.lang.Integer" -> -1;
      case "long", "java.lang.Long" -> Long.MAX_VALUE;
      case "java.util.UUID" -> UUID.randomUUID();
      case "java.time.Instant" -> choice % 2 == 0 ? TIME : Instant.EPOCH;
      case "java.time.LocalDateTime" ->
          LocalDateTime.of(2026, 1, 2, 0, 0, 0, choice % 2 * 3_000_000);
      default -> own((Class<?>) type);
    };
  }

  private Object own(Class<?> type) {
    if (type.isEnum()) {
      return type.getEnumConstants()[choice % type.getEnumConstants().length];
    }
    if (type == Payload.class) {
      return own(type.getAnnotation(JsonSubTypes.class).value()[choice].value());
    }
    List<RecordComponent> components = List.of(type.getRecordComponents());
    try {
      return type.getConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(
              components.stream()
                  .map(
                      component ->
                          full || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                              ? value(component.getGenericType())
                              : null)
                  .toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
