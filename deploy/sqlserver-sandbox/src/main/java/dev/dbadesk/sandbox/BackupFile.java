package dev.dbadesk.sandbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One backup file, in the sandbox's own format: a line with its label, then for each set a line
 * with the header and a line with this file's stripe of the data.
 */
record BackupFile(String device, Label label, List<String> lines) {
  /** Held for all reading and writing, as the instances of one process share their folders. */
  static final Object DISK = new Object();

  private static final String MAGIC = "DBA Desk sandbox backup, format 1 ";

  /** The media set, and which of its families this file is. */
  record Label(
      UUID id,
      @Nullable String name,
      long created,
      int families,
      int family,
      int mirrors,
      boolean compressed,
      boolean encrypted) {
    Label ofFamily(int number) {
      return new Label(id, name, created, families, number, mirrors, compressed, encrypted);
    }

    /** Under the names of LABELONLY and of msdb's media tables. */
    Facts facts() {
      return new Facts()
          .put("MediaSetId media_uuid", id)
          .put("MediaName name", name)
          .put("MediaDate", Moments.local(created))
          .put("FamilyCount media_family_count", families)
          .put("FamilySequenceNumber", family)
          .put("MediaFamilyId", new UUID(id.getMostSignificantBits(), family))
          .put("MirrorCount", mirrors)
          .put("MediaSequenceNumber", 1)
          .put("MediaLabelPresent", name == null ? 0 : 1)
          .put("SoftwareName", "DBA Desk sandbox")
          .put("IsCompressed", compressed)
          .put("is_encrypted", encrypted);
    }
  }

  static BackupFile read(String device, Path path) {
    synchronized (DISK) {
      try (InputStream in = Files.newInputStream(path, LinkOption.NOFOLLOW_LINKS)) {
        String start = new String(in.readNBytes(MAGIC.length()), StandardCharsets.UTF_8);
        if (!start.equals(MAGIC)) {
          throw SqlError.of(start.isEmpty() ? 3254 : 3241, device);
        }
        List<String> lines =
            List.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n"));
        return new BackupFile(
            device,
            parse(device, lines.isEmpty() ? "" : lines.get(0), Label.class),
            lines.subList(1, lines.size()));
      } catch (IOException e) {
        throw BackupFolders.unopenable(device, e);
      }
    }
  }

  private static <T> T parse(String device, String line, Class<T> type) {
    try {
      return Json.read(line, type);
    } catch (IllegalArgumentException e) {
      throw SqlError.of(3242, device);
    }
  }

  int count() {
    return (lines.size() + 1) / 2;
  }

  BackupSet set(int position) {
    if (position < 1 || position > count()) {
      throw SqlError.of(4038, position, device);
    }
    return parse(device, lines.get(position * 2 - 2), BackupSet.class);
  }

  String data(int position) {
    return position * 2 > lines.size() ? "" : lines.get(position * 2 - 1);
  }

  /**
   * Writes a set after those that the file is known to hold, and so overwrites it if it has none.
   */
  void append(Path path, BackupSet set, String data) {
    String text =
        (lines.isEmpty() ? MAGIC + Json.write(label) + "\n" : "")
            + Json.write(set)
            + "\n"
            + data
            + "\n";
    try {
      Files.writeString(
          path,
          text,
          StandardOpenOption.CREATE,
          LinkOption.NOFOLLOW_LINKS,
          lines.isEmpty() ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw BackupFolders.unopenable(device, e);
    }
  }

  /** Changes one character of the last set's data. */
  static void damage(Path path) throws IOException {
    synchronized (DISK) {
      String text = Files.readString(path);
      if (!text.startsWith(MAGIC)) {
        throw new IllegalArgumentException(path + " is not a backup");
      }
      int at = text.lastIndexOf('\n', text.length() - 2) + 1;
      Files.writeString(path, text.substring(0, at) + "!" + text.substring(at + 1));
    }
  }
}
