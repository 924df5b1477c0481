package dev.dbadesk.intake.deploy;

import dev.dbadesk.events.Decision;
import dev.dbadesk.events.TransactionMode;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A deployment's own fields, checked. */
record DeployOptions(
    String database,
    Map<String, String> variables,
    TransactionMode transaction,
    @Nullable Integer scriptTimeoutSeconds,
    @Nullable Decision failedScript) {
  private static final Pattern VARIABLE_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]{0,127}");

  static DeployOptions of(Fields fields) {
    String database = fields.text("database", 128).orElse("master");
    if (database.contains("{")) {
      throw Problem.cannotRun(
          "The driver may misread a database name with a brace in it. Deploy to master, and switch with USE in the script.");
    }
    Map<String, String> variables = fields.pairs("variables");
    if (!variables.keySet().stream().allMatch(VARIABLE_NAME.asMatchPredicate())) {
      throw Problem.malformed(
          "A name in variables is not valid. Use letters, digits, underscores and dashes, without the $( ).");
    }
    return new DeployOptions(
        database,
        variables,
        fields.choice("transaction", TransactionMode.class).orElse(TransactionMode.NONE),
        fields.positiveNumber("scriptTimeoutSeconds").orElse(null),
        fields.choice("failedScript", Decision.class).orElse(null));
  }

  /** Without the variables, whose values may be secret. */
  @Override
  public String toString() {
    return "Deployment to " + database;
  }
}
