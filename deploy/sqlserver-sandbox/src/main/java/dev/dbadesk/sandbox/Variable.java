package dev.dbadesk.sandbox;

import org.jspecify.annotations.Nullable;

/** A typed value that can be assigned. */
final class Variable {
  final SqlType type;
  @Nullable Object value;

  Variable(SqlType type, @Nullable Object value) {
    this.type = type;
    this.value = value;
  }

  void set(@Nullable Object newValue) {
    value = Conversions.convert(newValue, type);
  }
}
