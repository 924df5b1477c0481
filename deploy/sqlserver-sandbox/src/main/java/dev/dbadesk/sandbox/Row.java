package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a result row or of a call's arguments. A missing value reads as NULL. */
final class Row {
  private final List<@Nullable Object> values = new ArrayList<>();

  void add(@Nullable Object value) {
    values.add(value);
  }

  int size() {
    return values.size();
  }

  boolean hasNull() {
    return values.contains(null);
  }

  @Nullable Object get(int index) {
    return index < values.size() ? values.get(index) : null;
  }

  String text(int index) {
    return Conversions.text(get(index));
  }

  String joined() {
    return String.join("", values.stream().map(Conversions::text).toList());
  }

  int integer(int index) {
    return Conversions.integer(get(index));
  }
}
