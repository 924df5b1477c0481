package dev.dbadesk.executor.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** A CSV file for each result set. */
final class CsvResult implements ResultWriter {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*+[=+@-]");

  private final ResultDrafts drafts;
  private @Nullable CSVPrinter printer;
  private int sets;

  CsvResult(ResultDrafts drafts) {
    this.drafts = drafts;
  }

  @Override
  public void startSet(List<String> columns) throws IOException {
    endSet();
    sets++;
    Writer text =
        new BufferedWriter(
            new OutputStreamWriter(
                drafts.create(sets == 1 ? "result.csv" : "result-" + sets + ".csv"), UTF_8));
    // Without this mark Excel reads the file in the local code page.
    text.write('\uFEFF');
    printer = new CSVPrinter(text, CSVFormat.RFC4180);
    row(new ArrayList<@Nullable Object>(columns));
  }

  @Override
  public void row(List<@Nullable Object> values) throws IOException {
    CSVPrinter out = requireNonNull(printer);
    for (Object value : values) {
      out.print(field(value));
    }
    out.println();
  }

  private static String field(@Nullable Object value) {
    if (value instanceof String text && FORMULA.matcher(text).lookingAt()) {
      return "'" + text;
    }
    return value == null ? "" : RowValues.text(value);
  }

  @Override
  public List<String> finish(List<String> warnings) throws IOException {
    endSet();
    return warnings;
  }

  private void endSet() throws IOException {
    if (printer != null) {
      printer.close(true);
    }
  }
}
