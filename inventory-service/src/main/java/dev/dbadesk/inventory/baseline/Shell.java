package dev.dbadesk.inventory.baseline;

import dev.dbadesk.events.WireName;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The language of a host script, and the one place where a value becomes text in it. */
enum Shell implements WireName {
  WINDOWS,
  LINUX;

  String file() {
    return this == WINDOWS ? "windows.ps1" : "linux.sh";
  }

  /** Windows PowerShell reads a file without a byte order mark in the local code page. */
  String opening() {
    return this == WINDOWS ? "\uFEFF" : "";
  }

  boolean takes(String path) {
    return path.startsWith("/") == (this == LINUX);
  }

  String assign(String name, String value) {
    return this == WINDOWS ? "$" + name + " = " + quote(value) : name + "=" + quote(value);
  }

  String assign(String name, List<String> values) {
    Stream<String> quoted = values.stream().map(this::quote);
    return this == WINDOWS
        ? quoted.collect(Collectors.joining(", ", "$" + name + " = @(", ")"))
        : quoted.collect(Collectors.joining(" ", name + "=(", ")"));
  }

  /** PowerShell also ends a string at any curly single quote. */
  private String quote(String text) {
    return "'"
        + (this == WINDOWS
            ? text.replaceAll("['\\u2018-\\u201B]", "$0$0")
            : text.replace("'", "'\\''"))
        + "'";
  }
}
