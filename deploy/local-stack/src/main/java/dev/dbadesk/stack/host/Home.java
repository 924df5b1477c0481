package dev.dbadesk.stack.host;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** The directory that holds a stack's state. One stack at a time may claim it. */
public final class Home implements AutoCloseable {
  private final Path root;
  private final FileChannel lock;

  private Home(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  public static Home claim(Path directory) throws IOException {
    if (Files.isRegularFile(directory)) {
      throw new StackException(directory + " is a file. Give --home a directory.");
    }
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
      Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
    }
    Path root = directory.toRealPath();
    // The system releases the lock when its holder dies, however it dies.
    FileChannel lock =
        FileChannel.open(
            root.resolve("stack.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new StackException(
          "DBA Desk is already running in " + root + ". Stop it, or use another --home.");
    }
    Home home = new Home(root, lock);
    Files.deleteIfExists(home.stackFile());
    for (Path folder :
        List.of(
            home.logDir(),
            home.dropDir(),
            home.scriptRoot(),
            home.backupDir(),
            home.mailDir(),
            home.checksDir(),
            home.artifactDir())) {
      Files.createDirectories(folder);
    }
    return home;
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  public Path stackFile() {
    return resolve("stack.json");
  }

  public Path logDir() {
    return resolve("logs");
  }

  public Path dropDir() {
    return resolve("drop");
  }

  public Path scriptRoot() {
    return resolve("scripts");
  }

  public Path backupDir() {
    return resolve("backups");
  }

  public Path mailDir() {
    return resolve("mail");
  }

  public Path checksDir() {
    return resolve("checks");
  }

  public Path artifactDir() {
    return resolve("artifacts");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
