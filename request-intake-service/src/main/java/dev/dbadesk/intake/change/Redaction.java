package dev.dbadesk.intake.change;

import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.intake.deploy.Finding;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a variable's name wherever a message quotes its value, as the server's errors and the
 * findings can.
 */
public final class Redaction {
  /**
   * A shorter value is hidden only where it stands alone, or it would be found inside every other
   * word.
   */
  private static final int DISTINCTIVE = 4;

  private final List<Map.Entry<String, String>> variables;
  private final Pattern values;

  public Redaction(Map<String, String> variables) {
    this.variables =
        variables.entrySet().stream()
            .filter(variable -> !variable.getValue().isBlank())
            .sorted(Comparator.comparingInt(variable -> -variable.getValue().length()))
            .toList();
    this.values =
        Pattern.compile(
            this.variables.stream()
                .map(variable -> "(" + patternOf(variable.getValue()) + ")")
                .collect(Collectors.joining("|")),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  private static String patternOf(String value) {
    // A value that was written for a literal comes back with its quotes undoubled.
    String either =
        "(?:" + Pattern.quote(value) + "|" + Pattern.quote(value.replace("''", "'")) + ")";
    return value.length() < DISTINCTIVE
        ? "(?<![\\p{L}\\p{N}])" + either + "(?![\\p{L}\\p{N}])"
        : either;
  }

  String of(String text) {
    return variables.isEmpty()
        ? text
        : values
            .matcher(text)
            .replaceAll(
                found -> {
                  int which =
                      IntStream.range(0, variables.size())
                          .filter(at -> found.start(at + 1) >= 0)
                          .findFirst()
                          .orElseThrow();
                  return Matcher.quoteReplacement("$(" + variables.get(which).getKey() + ")");
                });
  }

  @Nullable String ofAny(@Nullable String text) {
    return text == null ? null : of(text);
  }

  public Finding of(Finding finding) {
    return new Finding(
        finding.rule(), finding.severity(), finding.file(), finding.line(), of(finding.message()));
  }

  ChangeDocument.StepResult of(Step step) {
    StepError error = step.error();
    return new ChangeDocument.StepResult(
        step.name(),
        step.status(),
        step.startedAt(),
        step.durationMillis(),
        ofAny(step.message()),
        error == null
            ? null
            : new StepError(error.number(), of(error.message()), error.file(), error.line())
                .describe(),
        step.partlyApplied());
  }
}
