package dev.dbadesk.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A folder of scripts that a test fills. */
public record ScriptFolder(Path path) {
  public String name() {
    return path.getFileName().toString();
  }

  public ScriptFolder add(String file, String text) throws IOException {
    return add(file, text.getBytes(UTF_8));
  }

  /** Writes or replaces a file; the name may hold folders. */
  public ScriptFolder add(String file, byte[] content) throws IOException {
    Files.createDirectories(path.resolve(file).getParent());
    Files.write(path.resolve(file), content);
    return this;
  }

  public byte[] zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes);
        Stream<Path> files = Files.walk(path)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        zip.putNextEntry(new ZipEntry(path.relativize(file).toString()));
        Files.copy(file, zip);
      }
    }
    return bytes.toByteArray();
  }
}
