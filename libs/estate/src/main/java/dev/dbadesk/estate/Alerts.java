package dev.dbadesk.estate;

import java.util.List;

/** Where and when findings are announced. */
public record Alerts() {
  /** Takes the {@code alerts} section of each estate file. */
  static Alerts read(List<Setting> sections) {
    return new Alerts();
  }
}
