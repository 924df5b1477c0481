package dev.dbadesk.service;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * The token with which one service calls another. It is kept in the artifact store, which they
 * alone can read.
 */
@Singleton
public class ServiceKey {
  /** The role of its bearer, which no token in the token file can have. */
  public static final String ROLE = "service";

  private final String token;

  ServiceKey(@ConfigProperty(name = "dbadesk.artifact-dir") Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve("service.key");
    if (!Files.exists(file)) {
      create(file);
    }
    this.token = Files.readString(file).strip();
    if (token.length() < 64) {
      throw new IOException(file + " is damaged. Delete it, and restart every service.");
    }
  }

  /** A link appears whole and never replaces a file, so services that start together agree. */
  private static void create(Path file) throws IOException {
    byte[] random = new byte[32];
    new SecureRandom().nextBytes(random);
    Path draft = file.resolveSibling("service.key." + UUID.randomUUID());
    try {
      Files.writeString(
          draft,
          HexFormat.of().formatHex(random),
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.SYNC);
      Files.createLink(file, draft);
    } catch (FileAlreadyExistsException e) {
      // Another service was first, and its key stands.
    } catch (FileSystemException | UnsupportedOperationException noLinks) {
      if (!Files.exists(file)) {
        Files.move(draft, file);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public String token() {
    return token;
  }
}
