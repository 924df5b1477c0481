package dev.dbadesk.tsql;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read from their start any number of times. */
@FunctionalInterface
public interface ByteSource {
  InputStream open() throws IOException;
}
