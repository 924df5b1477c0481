package dev.dbadesk.sandbox;

/** A value passed to a procedure. Its name is empty when it is passed by position. */
record Argument(String name, Variable variable, boolean output) {
  String text() {
    return Conversions.text(variable.value);
  }
}
