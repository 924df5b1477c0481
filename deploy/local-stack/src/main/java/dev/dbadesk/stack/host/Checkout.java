package dev.dbadesk.stack.host;

import java.nio.file.Path;

/** The source tree or the unpacked archive that holds the packaged services. */
public final class Checkout {
  private Checkout() {}

  public static Path root() {
    return Path.of(System.getProperty("dbadesk.checkout", ".")).toAbsolutePath().normalize();
  }
}
