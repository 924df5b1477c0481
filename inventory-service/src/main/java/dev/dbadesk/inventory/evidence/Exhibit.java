package dev.dbadesk.inventory.evidence;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.events.WireName;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/**
 * A file of the artifact store, as the zip has it.
 *
 * @param path where it is in the zip, if it is
 * @param fault what is wrong, in a sentence
 */
public record Exhibit(State state, @Nullable String path, @Nullable String fault) {
  /** Nothing was ever stored, and nothing should have been. */
  static final Exhibit NONE = new Exhibit(State.NONE, null, null);

  /** Whether it is what was stored. */
  public enum State implements WireName {
    INTACT,
    NONE,
    MISSING,
    ALTERED
  }

  static Exhibit missing(String fault) {
    return new Exhibit(State.MISSING, null, fault);
  }

  /** One that has changed goes in under a name that says so. */
  static Exhibit copy(ArtifactStore store, String sha256, Bundle bundle, String path)
      throws IOException {
    String found;
    try (InputStream in = Files.newInputStream(store.path(sha256))) {
      found = Sha256.of(in);
    } catch (NoSuchFileException | IllegalArgumentException e) {
      return missing("It is missing from the artifact store. Its SHA-256 was " + sha256 + ".");
    } catch (IOException e) {
      return missing(
          "It is in the artifact store but could not be read. Its SHA-256 was " + sha256 + ".");
    }
    String name = found.equals(sha256) ? path : path + ".altered";
    if (!bundle.add(name, out -> Files.copy(store.path(sha256), out)).equals(found)) {
      throw changing(sha256);
    }
    return found.equals(sha256)
        ? new Exhibit(State.INTACT, name, null)
        : new Exhibit(
            State.ALTERED,
            name,
            "It has changed since it was stored: its SHA-256 was "
                + sha256
                + " and is now "
                + found
                + ".");
  }

  static IOException changing(String sha256) {
    return new IOException("The artifact " + sha256 + " changed while it was being read.");
  }

  Exhibit unreadable() {
    return new Exhibit(
        state,
        path,
        "It is intact, but not in a form that this release can read, so only the file itself is here.");
  }
}
