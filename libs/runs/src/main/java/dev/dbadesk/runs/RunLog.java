package dev.dbadesk.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.SecretVariables;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Step;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/**
 * A request's log, readable while it grows. Trouble with the log never disturbs the work: stopping
 * a script halfway would do more harm than a gap here.
 */
public final class RunLog implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RunLog.class);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String CONTINUED = "\n" + " ".repeat(25) + "| ";
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\t\\r\\n]]");
  private static final Pattern LINE_END = Pattern.compile("\\R");

  private static final long MAX_OUTPUT_CHARS = 32 << 20;

  /** Masking anything shorter would garble ordinary words, and so give the secret away. */
  private static final int SHORTEST_SECRET = 4;

  private final Path file;
  private final Set<String> secrets =
      new TreeSet<>(
          Comparator.comparing(String::length).reversed().thenComparing(Comparator.naturalOrder()));
  private final StringBuilder unwritten = new StringBuilder();
  private long second = Long.MIN_VALUE;
  private String secondAsText = "";
  private long outputChars;
  private boolean troubled;
  private boolean withholding;

  RunLog(Path file) {
    this.file = file;
  }

  /** Keeps this value out of the log and of {@link #clean} text. */
  public synchronized void hide(String secret) {
    if (secret.length() >= SHORTEST_SECRET) {
      secrets.add(secret);
    }
  }

  /**
   * Text from a server made fit for logs, events and mail: no secrets and no control characters.
   */
  public synchronized String clean(String text) {
    return CONTROL.matcher(masked(text)).replaceAll(" ");
  }

  private String masked(String text) {
    String masked = text;
    for (String secret : secrets) {
      masked = masked.replace(secret, SecretVariables.MASK);
    }
    return masked;
  }

  private static boolean isPrintable(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Thousands of entries can fall in one second, which is formatted once. */
  private void stamp(Instant now) {
    if (now.getEpochSecond() != second) {
      second = now.getEpochSecond();
      secondAsText = TIME.format(now);
    }
    unwritten
        .append(secondAsText)
        .append(String.valueOf(1000 + now.get(ChronoField.MILLI_OF_SECOND)), 1, 4)
        .append("Z ");
  }

  /** Hides the values of the variables whose names suggest a secret. */
  public void hideSecrets(Map<String, String> variables) {
    variables.forEach(
        (name, value) -> {
          if (SecretVariables.isSecret(name)) {
            hide(value);
          }
        });
  }

  /** From now on, leaves out what the target says. */
  public synchronized void withholdOutput() {
    withholding = true;
  }

  /** Something that the desk has to say. */
  public synchronized void note(String text) {
    stamp(Instant.now());
    // Later lines are marked, so that a script's output cannot pass for an entry of the desk's.
    unwritten
        .append(
            isPrintable(text) ? masked(text) : LINE_END.matcher(clean(text)).replaceAll(CONTINUED))
        .append('\n');
    if (unwritten.length() > 64 << 10) {
      flush();
    }
  }

  /** A step's new status. */
  void note(Step step) {
    note(
        Stream.of(
                step.name()
                    + ": "
                    + step.status().wire()
                    + (step.durationMillis() == null
                        ? "."
                        : " after " + step.durationMillis() + " ms."),
                step.error() == null ? null : step.error().describe(),
                step.message())
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" ")));
  }

  /** Something that the target said. Past a limit it is left out. */
  public synchronized void output(String text) {
    if (withholding || outputChars > MAX_OUTPUT_CHARS) {
      return;
    }
    outputChars +=
        text.length()
            + CONTINUED.length() * (1 + text.chars().filter(c -> c == '\n' || c == '\r').count());
    note("  " + text);
    if (outputChars > MAX_OUTPUT_CHARS) {
      note("The output passed 32 MB. The rest is left out; each step's outcome is still logged.");
    }
  }

  synchronized void flush() {
    if (unwritten.isEmpty()) {
      return;
    }
    try {
      Files.write(
          file,
          unwritten.toString().getBytes(UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      report(e);
    }
    unwritten.setLength(0);
  }

  /** Copies the log so far into the store. */
  synchronized List<Artifact> seal(ArtifactStore store) {
    flush();
    try (InputStream content = Files.newInputStream(file)) {
      return List.of(store.put(Artifact.LOG, content));
    } catch (IOException e) {
      report(e);
      return List.of();
    }
  }

  void discardLiveCopy() throws IOException {
    Files.deleteIfExists(file);
  }

  private void report(IOException e) {
    if (!troubled) {
      LOG.errorf(e, "Cannot write the log %s", file);
    }
    troubled = true;
  }

  @Override
  public void close() {
    flush();
  }
}
