package dev.dbadesk.portal.preview;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Takes one item's T-SQL as it goes by, and keeps its first lines and those around its findings.
 */
final class Excerpt {
  static final int MOST_LINES = 400;
  static final int LONGEST_LINE = 4_000;
  private static final int AROUND_A_FINDING = 2;
  private static final int MOST_JUMPS = 1_000;

  /** Line 0 is not known. */
  private record Jump(int at, String file, int line) {}

  private final Review review;
  private final Allowance ordinary;
  private final Allowance reserve;
  private final List<Preview.Batch> batches = new ArrayList<>();
  private final Set<String> flaggedFiles = new LinkedHashSet<>();
  private final Deque<Jump> jumps = new ArrayDeque<>();
  private final StringBuilder line = new StringBuilder();
  private JsonNode batch = MissingNode.getInstance();
  private List<Preview.Line> kept = new ArrayList<>();
  private String file = "";
  private String fileLastShown = "";
  private int number;
  private int lineInBatch;
  private long length;
  private long gap;
  private long batchCount;
  private long lineCount;
  private long keptCount;

  /**
   * Lines around findings come out of {@code reserve}, so that a long release does not crowd them
   * out.
   */
  Excerpt(String name, Review review, Allowance ordinary, Allowance reserve) {
    this.review = review;
    this.ordinary = ordinary;
    this.reserve = reserve;
    this.fileLastShown = name;
    enter(name);
  }

  void batch(JsonNode about) {
    endBatch();
    batch = about;
    batchCount++;
    lineInBatch = 1;
    gap = 0;
    enter(about.path("file").asText(fileLastShown));
    number = about.path("line").asInt(1);
  }

  void jump(JsonNode jump) {
    if (jumps.size() <= MOST_JUMPS) {
      jumps.add(
          new Jump(
              jump.path("at").asInt(),
              jump.path("file").asText(),
              jumps.size() < MOST_JUMPS ? jump.path("line").asInt() : 0));
    }
  }

  void text(String piece) {
    for (int from = 0; from <= piece.length(); ) {
      int lineEnd = piece.indexOf('\n', from);
      int to = lineEnd < 0 ? piece.length() : lineEnd;
      line.append(piece, from, Math.min(to, from + LONGEST_LINE - line.length()));
      length += to - from;
      if (lineEnd >= 0) {
        endLine();
      }
      from = to + 1;
    }
  }

  /** The findings of the item's own file and of those that it pulls in, the strictest first. */
  List<JsonNode> findings() {
    return flaggedFiles.stream()
        .flatMap(name -> review.in(name).stream())
        .sorted(Comparator.comparing(Review::rank))
        .toList();
  }

  Preview.Item finish(String anchor, long position, JsonNode about, boolean open) {
    endBatch();
    flaggedFiles.forEach(name -> review.shownAt(name, anchor));
    return new Preview.Item(
        anchor,
        position,
        about,
        findings(),
        new Preview.Some<>(batches, batchCount),
        lineCount,
        lineCount - keptCount,
        open);
  }

  private void enter(String name) {
    file = name;
    if (review.concerns(name)) {
      flaggedFiles.add(name);
    }
  }

  private void endBatch() {
    if (length > 0) {
      endLine();
    }
    if (!kept.isEmpty()) {
      batches.add(new Preview.Batch(batchCount, batch, kept));
      kept = new ArrayList<>();
    }
    jumps.clear();
  }

  private void endLine() {
    lineCount++;
    if (!reserve.isSpent()
        && number > 0
        && !review
            .between(file, Math.max(1, number - AROUND_A_FINDING), number + AROUND_A_FINDING)
            .isEmpty()) {
      keep(reserve);
    } else if (lineCount <= MOST_LINES && !ordinary.isSpent()) {
      keep(ordinary);
    } else {
      gap++;
    }
    line.setLength(0);
    length = 0;
    advance();
  }

  private void keep(Allowance allowance) {
    String text = line.toString();
    allowance.spend(text.length());
    kept.add(
        new Preview.Line(
            number,
            text.endsWith("\r") ? text.substring(0, text.length() - 1) : text,
            file.equals(fileLastShown) ? null : file,
            gap,
            length - text.length(),
            number > 0 ? review.between(file, number, number) : List.of()));
    keptCount++;
    fileLastShown = file;
    gap = 0;
  }

  private void advance() {
    lineInBatch++;
    if (!jumps.isEmpty() && jumps.getFirst().at() == lineInBatch) {
      Jump jump = jumps.removeFirst();
      enter(jump.file());
      number = jump.line();
    } else if (number > 0) {
      number++;
    }
  }
}
