package dev.dbadesk.executor.query;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.service.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * A workbook with a sheet for each result set. Text is written inline, so none of it stays in
 * memory.
 */
final class XlsxResult implements ResultWriter {
  static final int SHEET_ROWS = 1_048_576;
  private static final int CELL_CHARS = 32_767;

  /** Roughly the bytes that may wait in memory. */
  private static final int FLUSH_WEIGHT = 1 << 20;

  private static final int CELL_WEIGHT = 64;
  private static final int MAX_SHARED_WEIGHT = 8 << 20;
  private static final Pattern EDGE_SPACE = Pattern.compile("\\A\\s|\\s\\z");

  /** What XML cannot hold or would alter, and text that Excel would take for the escape of such. */
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\p{Cs}\\x{FFFE}\\x{FFFF}]|_(?=x\\p{XDigit}{4})");

  private final Workbook book;
  private final int sheetRows;
  private @Nullable Worksheet sheet;
  private List<String> columns = List.of();
  private int sets;
  private int part;
  private int nextRow;
  private long weight;
  private long sharedWeight;
  private long cutCells;

  XlsxResult(ResultDrafts drafts, int sheetRows) throws IOException {
    this.book = new Workbook(drafts.create("result.xlsx"), "DBA Desk", null);
    this.sheetRows = sheetRows;
  }

  @Override
  public void startSet(List<String> names) throws IOException {
    columns = names;
    sets++;
    part = 0;
    continueSet();
  }

  private void continueSet() throws IOException {
    part++;
    Worksheet next = newSheet("Result " + sets + (part == 1 ? "" : " (" + part + ")"));
    next.freezePane(0, 1);
    for (int at = 0; at < columns.size(); at++) {
      // Widths are written before the rows are known. This one shows a date with its time.
      next.width(at, 24);
      next.inlineString(0, at, escaped(columns.get(at)));
      next.style(0, at).bold().set();
    }
    nextRow = 1;
  }

  private Worksheet newSheet(String name) throws IOException {
    if (sheet != null) {
      sheet.finish();
    }
    sheet = book.newWorksheet(name);
    return sheet;
  }

  @Override
  public void row(List<@Nullable Object> values) throws IOException {
    if (nextRow == sheetRows) {
      continueSet();
    }
    Worksheet current = requireNonNull(sheet);
    for (int at = 0; at < values.size(); at++) {
      Object value = values.get(at);
      weight += CELL_WEIGHT;
      if (value != null) {
        put(current, at, ExcelCell.of(value));
      } else if (at == 0) {
        // An empty cell, so that a row of NULLs is still a row.
        current.value(nextRow, at, (Number) null);
      }
    }
    nextRow++;
    if (weight > FLUSH_WEIGHT) {
      current.flush();
      weight = 0;
    }
  }

  private void put(Worksheet current, int column, ExcelCell cell) {
    if (cell.value() instanceof Number number) {
      current.value(nextRow, column, number);
    } else if (cell.value() instanceof Boolean bit) {
      current.value(nextRow, column, bit);
    } else {
      String text = escaped(fitted(cell.value().toString()));
      weight += 2L * text.length();
      putText(current, column, text);
    }
    if (cell.format() != null) {
      current.style(nextRow, column).format(cell.format()).set();
    }
  }

  /**
   * Excel trims inline text. Shared text keeps its spaces but stays in memory, so escapes take over
   * from it.
   */
  private void putText(Worksheet current, int column, String text) {
    if (text.trim().length() == text.length()) {
      current.inlineString(nextRow, column, text);
    } else if (sharedWeight < MAX_SHARED_WEIGHT) {
      sharedWeight += 2L * (CELL_WEIGHT + text.length());
      current.value(nextRow, column, text);
    } else {
      current.inlineString(nextRow, column, escaped(EDGE_SPACE, text));
    }
  }

  private String fitted(String text) {
    if (text.length() <= CELL_CHARS) {
      return text;
    }
    cutCells++;
    String mark = "[truncated from " + text.length() + " characters]";
    int end = CELL_CHARS - mark.length();
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + mark;
  }

  private static String escaped(String text) {
    return escaped(NEEDS_ESCAPE, text);
  }

  private static String escaped(Pattern characters, String text) {
    return characters
        .matcher(text)
        .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
  }

  @Override
  public List<String> finish(List<String> warnings) throws IOException {
    List<String> all = new ArrayList<>(warnings);
    if (cutCells > 0) {
      all.add(
          "Text was truncated in "
              + Wording.count(cutCells, "cell")
              + ", as Excel holds 32,767 characters in one. The format csv has all of it.");
    }
    if (!all.isEmpty()) {
      Worksheet notes = newSheet("Truncated");
      for (int at = 0; at < all.size(); at++) {
        notes.inlineString(at, 0, all.get(at));
      }
    }
    book.finish();
    return all;
  }
}
