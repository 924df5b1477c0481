package dev.dbadesk.inventory.evidence;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** The spools of one download, which close together. */
final class Spools implements Closeable {
  private final List<Spool> opened = new ArrayList<>();

  Spool open() throws IOException {
    Spool spool = new Spool();
    opened.add(spool);
    return spool;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened.toArray(Closeable[]::new));
  }
}
