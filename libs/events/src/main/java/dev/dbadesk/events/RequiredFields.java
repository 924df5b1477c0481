package dev.dbadesk.events;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds parsed JSON to the records' own nullness marks, which Jackson does not read. */
final class RequiredFields {
  private record Field(Method accessor, boolean required) {}

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.of(type.getRecordComponents()).map(RequiredFields::field).toList();
        }
      };

  private RequiredFields() {}

  static <T> T checked(@Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException("A value is missing.");
    }
    if (value instanceof Collection<?> items) {
      items.forEach(RequiredFields::checked);
    } else if (value instanceof Record) {
      FIELDS.get(value.getClass()).forEach(field -> check(value, field));
    }
    return value;
  }

  private static Field field(RecordComponent component) {
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    return new Field(accessor, !component.getAnnotatedType().isAnnotationPresent(Nullable.class));
  }

  private static void check(Object owner, Field field) {
    try {
      Object value = field.accessor().invoke(owner);
      if (value != null) {
        checked(value);
      } else if (field.required()) {
        throw new IllegalArgumentException(
            "The field " + field.accessor().getName() + " is missing.");
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
