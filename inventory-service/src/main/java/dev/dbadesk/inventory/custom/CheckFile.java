package dev.dbadesk.inventory.custom;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Severity;
import dev.dbadesk.events.WireName;
import dev.dbadesk.service.Wording;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.InlineScript;
import dev.dbadesk.tsql.Lexer;
import dev.dbadesk.tsql.ScriptException;
import dev.dbadesk.tsql.TextEncoding;
import dev.dbadesk.tsql.Token;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A DBA's check, as its file gives it.
 *
 * @param targets the instances and environments that it is for; empty for all
 */
record CheckFile(Severity severity, String database, List<String> targets, List<Batch> batches) {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "(?im)^[-/*\\h]*+dbadesk\\h*+:\\h*+(\\w*+)[\\h=:]*+(.*?)\\h*+(?:\\*/)?\\h*+$");

  static CheckFile read(Path file, Estate estate) throws CheckFailure {
    String name = file.getFileName().toString();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new CheckFailure("it is larger than " + Wording.size((long) MAX_BYTES) + ".");
      }
      return of(
          InlineScript.batches(name, TextEncoding.decode(name, bytes)),
          target -> estate.instance(target).isPresent() || estate.environment(target).isPresent());
    } catch (ScriptException e) {
      throw new CheckFailure("line " + e.line() + ": " + e.getMessage());
    } catch (IOException e) {
      throw new CheckFailure("it cannot be read. Check that the inventory service may open it.");
    }
  }

  static CheckFile of(List<Batch> batches, Predicate<String> isTarget) throws CheckFailure {
    if (batches.isEmpty()) {
      throw new CheckFailure("it is empty. Write a SELECT that returns a row for each finding.");
    }
    Severity severity = Severity.WARNING;
    String database = "master";
    List<String> targets = new ArrayList<>();
    Matcher directive =
        DIRECTIVE.matcher(
            StreamSupport.stream(Lexer.tokens(batches.get(0).text()).spliterator(), false)
                .takeWhile(Token::isComment)
                .map(Token::text)
                .collect(Collectors.joining("\n")));
    while (directive.find()) {
      String value = directive.group(2);
      switch (value.isEmpty() ? "" : directive.group(1).toLowerCase(Locale.ROOT)) {
        case "severity" -> severity = severityOf(value);
        case "database" -> database = value.replaceFirst("^\\[(.+)]$", "$1");
        case "on" -> Stream.of(value.split(",", -1)).map(String::strip).forEach(targets::add);
        default ->
            throw new CheckFailure(
                "'"
                    + directive.group().strip()
                    + "' is not understood. After dbadesk: write severity, database or on, and a value.");
      }
    }
    for (String target : targets) {
      if (!isTarget.test(target)) {
        throw new CheckFailure(
            "it is on '" + target + "', which is no instance or environment of the estate.");
      }
    }
    return new CheckFile(severity, database, targets, batches);
  }

  static Severity severityOf(String text) throws CheckFailure {
    return WireName.find(Severity.class, text.strip().toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new CheckFailure(
                    "the severity '"
                        + text
                        + "' is not one of "
                        + WireName.choices(Severity.class)
                        + "."));
  }

  boolean isFor(Instance instance) {
    return targets.isEmpty()
        || Stream.concat(
                Stream.of(instance.name(), instance.environment().name()),
                instance.aliases().stream())
            .anyMatch(name -> targets.stream().anyMatch(name::equalsIgnoreCase));
  }
}
