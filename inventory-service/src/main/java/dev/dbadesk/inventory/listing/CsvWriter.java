package dev.dbadesk.inventory.listing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** RFC 4180 that is safe to open in a spreadsheet. */
final class CsvWriter<T> {
  /** Without it Excel reads the file in the machine's code page. */
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** Excel spills a cell of more than 32,767 characters into the next row. */
  private static final int MAX_CELL = 32_000;

  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

  private final List<Listing.Column<T>> columns;
  private final CSVPrinter printer;

  CsvWriter(OutputStream out, List<Listing.Column<T>> columns) throws IOException {
    this.columns = columns;
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    writer.write(BYTE_ORDER_MARK);
    this.printer = new CSVPrinter(writer, CSVFormat.RFC4180);
    printer.printRecord(columns.stream().map(Listing.Column::header).toList());
  }

  void write(List<T> rows) throws IOException {
    for (T row : rows) {
      for (Listing.Column<T> column : columns) {
        Object value = column.cell().of(row);
        printer.print(value instanceof String text ? asText(text) : value);
      }
      printer.println();
    }
    printer.flush();
  }

  private static String asText(String text) {
    String cell = text.length() > MAX_CELL ? text.substring(0, MAX_CELL) + " [cut]" : text;
    return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
  }
}
