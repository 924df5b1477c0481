package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The scope of one batch, procedure call or piece of dynamic SQL. */
final class Frame {
  final String procedure;
  final Map<String, Variable> variables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final List<Name> temporaryTables = new ArrayList<>();

  /** The TRY blocks of this scope that enclose the running statement. */
  int tries;

  int returnStatus;
  @Nullable Object identity;

  Frame(String procedure) {
    this.procedure = procedure;
  }

  Variable variable(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw SqlError.of(137, name);
    }
    return variable;
  }
}
