package dev.dbadesk.inventory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A zip's files as text. Reading it checks each one's size and CRC. */
record Unpacked(Map<String, String> files) {
  static Unpacked of(byte[] bytes) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        assertThat(files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8))).isNull();
      }
    }
    return new Unpacked(files);
  }

  String report() {
    return files.get("report.html");
  }

  /** The report from one heading to the next. */
  String section(String id) {
    return report().split("<h2 id=\"" + id + "\">")[1].split("<h2")[0];
  }
}
