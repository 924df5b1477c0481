package dev.dbadesk.stack.host;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The directory that holds a stack's state. One stack at a time may claim it. */
public final class Home implements AutoCloseable {
  private static final String REAL_MARKER = "real-home";

  private final Path root;
  private final FileChannel lock;

  private Home(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  /** Claims a home for the samples. */
  public static Home claim(Path directory) throws IOException {
    return claim(directory, false);
  }

  /** A home stays of the kind that it was first claimed as, real or sample. */
  public static Home claim(Path directory, boolean real) throws IOException {
    if (Files.isRegularFile(directory)) {
      throw new StackException(directory + " is a file. Give --home a directory.");
    }
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
      PrivateFiles.restrict(directory);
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
    try {
      home.requireKind(real);
      home.prepare(real);
    } catch (IOException | RuntimeException e) {
      home.close();
      throw e;
    }
    return home;
  }

  private void requireKind(boolean real) {
    if (real && Files.exists(builtInEstate())) {
      throw new StackException(
          root
              + " holds the samples, whose history must not pass for yours. Give --real a new --home.");
    }
    if (!real && isReal()) {
      throw new StackException(
          root
              + " is the home of a real desk. Start it with --real, or give the samples another --home.");
    }
  }

  private void prepare(boolean real) throws IOException {
    Files.deleteIfExists(stackFile());
    List<Path> folders = new ArrayList<>(List.of(logDir(), checksDir(), artifactDir()));
    if (!real) {
      folders.addAll(List.of(dropDir(), scriptRoot(), backupDir(), mailDir()));
    } else if (!isReal()) {
      PrivateFiles.restrict(root);
      Files.writeString(
          resolve(REAL_MARKER), "This home belongs to a desk that is run with --real.\n");
    }
    for (Path folder : folders) {
      Files.createDirectories(folder);
    }
  }

  public boolean isReal() {
    return Files.exists(resolve(REAL_MARKER));
  }

  public Path builtInEstate() {
    return resolve("built-in-estate.yaml");
  }

  public Path tokensFile() {
    return resolve("tokens.yaml");
  }

  public Path firstDbaToken() {
    return resolve("first-dba.token");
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
