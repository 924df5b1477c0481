package dev.dbadesk.inventory.evidence;

import dev.dbadesk.inventory.listing.CsvWriter;
import dev.dbadesk.inventory.listing.Listing.Column;
import java.io.IOException;
import java.util.List;

/** One CSV file of the zip, spooled until all its rows are known. */
final class Sheet<T> {
  private final String name;
  private final Spool spool;
  private final CsvWriter<T> csv;

  Sheet(String name, List<Column<T>> columns, Spools spools) throws IOException {
    this.name = name;
    this.spool = spools.open();
    this.csv = new CsvWriter<>(spool.out(), columns);
  }

  void add(T row) throws IOException {
    csv.write(row);
  }

  void addTo(Bundle bundle) throws IOException {
    csv.flush();
    bundle.add(name, spool::copyTo);
  }
}
