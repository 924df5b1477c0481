package dev.dbadesk.artifacts;

import dev.dbadesk.tsql.TextEncoding;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some lines of a frozen file as they were written, with no variable filled in.
 *
 * @param next the number of the line that follows, if one does
 */
public record ScriptLines(String name, String sha256, List<Line> lines, @Nullable Integer next) {
  static final int LONGEST_LINE = 20_000;
  private static final int MOST_CHARACTERS = 200_000;

  /**
   * One line, numbered as errors and findings number it.
   *
   * @param omitted how many characters were cut from its end
   */
  public record Line(int number, String text, long omitted) {}

  /** Checks that one file alone, so it is quick however large the release is. */
  public static ScriptLines read(
      ArtifactStore store, Manifest manifest, Manifest.PackedFile file, int from, int count)
      throws IOException {
    try (FileChannel pack = FileChannel.open(store.path(manifest.pack()))) {
      if (!Sha256.of(new Slice(pack, file.offset(), file.length())).equals(file.sha256())) {
        throw new IOException("The file " + file.sha256() + " has changed since it was frozen.");
      }
      try (BufferedReader text =
          new BufferedReader(
              TextEncoding.ofLabel(file.encoding())
                  .reader(new Slice(pack, file.offset(), file.length())))) {
        return read(file, text, from, count);
      }
    }
  }

  private static ScriptLines read(
      Manifest.PackedFile file, BufferedReader text, int from, int count) throws IOException {
    List<Line> lines = new ArrayList<>();
    int characters = 0;
    for (int number = 1; peek(text) >= 0; number++) {
      if (lines.size() == count || characters >= MOST_CHARACTERS) {
        return new ScriptLines(file.name(), file.sha256(), lines, number);
      }
      Line line = line(text, number);
      if (number >= from) {
        lines.add(new Line(number, SecretVariables.masked(line.text()), line.omitted()));
        characters += line.text().length();
      }
    }
    return new ScriptLines(file.name(), file.sha256(), lines, null);
  }

  /** Unlike readLine, it never holds all of a line, which may be the whole file. */
  private static Line line(BufferedReader text, int number) throws IOException {
    StringBuilder kept = new StringBuilder();
    long omitted = 0;
    int c = text.read();
    for (; c >= 0 && c != '\n' && c != '\r'; c = text.read()) {
      if (kept.length() < LONGEST_LINE || (omitted == 0 && Character.isLowSurrogate((char) c))) {
        kept.append((char) c);
      } else {
        omitted++;
      }
    }
    if (c == '\r' && peek(text) == '\n') {
      text.read();
    }
    return new Line(number, kept.toString(), omitted);
  }

  private static int peek(Reader text) throws IOException {
    text.mark(1);
    int c = text.read();
    text.reset();
    return c;
  }
}
