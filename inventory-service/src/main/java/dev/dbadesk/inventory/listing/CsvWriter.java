package dev.dbadesk.inventory.listing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** RFC 4180 that is safe to open in a spreadsheet. */
public final class CsvWriter<T> {
  /** Without it Excel reads the file in the machine's code page. */
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** Excel spills a cell of more than 32,767 characters into the next row. */
  private static final int MAX_CELL = 32_000;

  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

  private final List<Listing.Column<T>> columns;
  private final CSVPrinter printer;

  public CsvWriter(OutputStream out, List<Listing.Column<T>> columns) throws IOException {
    this.columns = columns;
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    writer.write(BYTE_ORDER_MARK);
    this.printer = new CSVPrinter(writer, CSVFormat.RFC4180);
    printer.printRecord(columns.stream().map(Listing.Column::header).toList());
  }

  public void write(T row) throws IOException {
    for (Listing.Column<T> column : columns) {
      Object value = column.cell().of(row);
      printer.print(
          value instanceof String text
              ? asText(text)
              : value instanceof LocalDateTime time
                  ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                  : value);
    }
    printer.println();
  }

  public void writeAll(Iterator<T> rows) throws IOException {
    while (rows.hasNext()) {
      write(rows.next());
    }
    flush();
  }

  public void flush() throws IOException {
    printer.flush();
  }

  private static String asText(String text) {
    String cell = text.length() > MAX_CELL ? text.substring(0, MAX_CELL) + " [cut]" : text;
    return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
  }
}
