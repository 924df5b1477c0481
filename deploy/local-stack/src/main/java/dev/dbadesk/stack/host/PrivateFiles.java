package dev.dbadesk.stack.host;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes files that only their owner can read and that nobody sees half written. */
public final class PrivateFiles {
  private static final ObjectMapper JSON = new ObjectMapper();

  private PrivateFiles() {}

  /** Closes a folder to other accounts. On Windows, the files in it inherit that. */
  public static void restrict(Path folder) throws IOException {
    if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      return;
    }
    AclFileAttributeView acl = Files.getFileAttributeView(folder, AclFileAttributeView.class);
    if (acl == null) {
      throw new StackException(
          folder + " cannot be made private. Put --home on a disk with permissions.");
    }
    // The account and not the owner, which may be Administrators: PostgreSQL gives that group up.
    acl.setAcl(
        List.of(
            AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(
                    folder
                        .getFileSystem()
                        .getUserPrincipalLookupService()
                        .lookupPrincipalByName(System.getProperty("user.name")))
                .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                .setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT)
                .build()));
  }

  public static void write(Path file, byte[] content) {
    try {
      // Temporary files are created with mode 600.
      Path draft = Files.createTempFile(file.resolveSibling("."), ".", ".tmp");
      Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }

  public static void writeJson(Path file, Object value) {
    write(file, JSON, value);
  }

  public static void writeYaml(Path file, Object value) {
    write(file, new YAMLMapper(), value);
  }

  private static void write(Path file, ObjectMapper format, Object value) {
    try {
      write(file, format.writerWithDefaultPrettyPrinter().writeValueAsBytes(value));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The entries of a JSON object of strings; none if there is no such file. */
  public static Map<String, String> readStrings(Path file) {
    Map<String, String> entries = new TreeMap<>();
    if (Files.exists(file)) {
      try {
        JSON.readTree(file.toFile())
            .properties()
            .forEach(e -> entries.put(e.getKey(), e.getValue().asText()));
      } catch (IOException e) {
        throw new StackException(file + " is damaged. Restore it, or use another --home.", e);
      }
    }
    return entries;
  }
}
