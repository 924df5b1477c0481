package dev.dbadesk.inventory.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.service.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A scripted database as files. They hold no time or server name, so that diffs are quiet. */
final class ScriptZip {
  private static final int MAX_NAME = 100;
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
  private static final String NEVER =
      """
      Never scripted, compared or watched: data, logins and passwords, database options, files,
      filegroups, partitioning, compression, statistics, full-text indexes, extended properties,
      assemblies, certificates and keys, Service Broker, the order of triggers, graph and ledger
      options, and the desk's own dbo.DbaDesk tables.

      Not scripted in this database:
      """;

  private ScriptZip() {}

  static byte[] of(Scripted database) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files(database).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(NO_TIME);
        zip.putNextEntry(entry);
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static Map<String, String> files(Scripted database) {
    Map<String, Long> uses =
        database.objects().stream()
            .collect(
                Collectors.groupingBy(
                    object -> stem(object).toLowerCase(Locale.ROOT), Collectors.counting()));
    Map<String, String> files = new TreeMap<>();
    StringBuilder all =
        new StringBuilder(
            "-- From this folder: sqlcmd -I -b -f 65001 -d EmptyDatabase -i create.sql\n");
    for (SchemaObject object : CreationOrder.of(database.objects())) {
      String stem = stem(object);
      // Some file systems do not tell case apart.
      String path =
          stem
              + (uses.getOrDefault(stem.toLowerCase(Locale.ROOT), 0L) > 1
                  ? mark(object.fullName())
                  : "")
              + ".sql";
      if (files.put(path, object.script()) != null) {
        throw Problem.cannotRun("Two objects would have the file " + path + ". Rename one.");
      }
      all.append(":r \"").append(path).append("\"\n");
    }
    files.put("create.sql", all.toString());
    files.put(
        "NOT-SCRIPTED.txt",
        NEVER
            + (database.gaps().isEmpty() ? "nothing else" : String.join("\n", database.gaps()))
            + "\n");
    return files;
  }

  private static String stem(SchemaObject object) {
    return object.kind().folder() + "/" + safe(object.fullName());
  }

  /** A name that had to be changed gets a mark that depends on that name alone. */
  static String safe(String name) {
    String plain =
        name.replaceAll("[\\[\\]]", "").replaceAll("[^A-Za-z0-9_.]|^\\.|\\.(?=\\.)", "_");
    plain =
        (DEVICE.matcher(plain).matches() ? "_" : "")
            + plain.substring(0, Math.min(plain.length(), MAX_NAME));
    return plain.equals(name) ? name : plain + mark(name);
  }

  private static String mark(String name) {
    CRC32 sum = new CRC32();
    sum.update(name.getBytes(UTF_8));
    return "-%08x".formatted(sum.getValue());
  }
}
