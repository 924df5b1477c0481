package dev.dbadesk.inventory.evidence;

import dev.dbadesk.artifacts.Sha256;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.LocalDateTime;

/** A zip that ends with a manifest of every other file in it, as {@code sha256sum -c} reads it. */
final class Bundle {
  static final String MANIFEST = "manifest.sha256";

  private final ZipWriter zip;
  private final Spool manifest;

  Bundle(OutputStream out, Spools spools, LocalDateTime time) throws IOException {
    this.zip = new ZipWriter(out, spools.open(), time);
    this.manifest = spools.open();
  }

  /** Adds a file, and gives the SHA-256 of what went in. */
  String add(String path, ZipWriter.Content content) throws IOException {
    MessageDigest digest = Sha256.digest();
    zip.add(path, out -> content.writeTo(new DigestOutputStream(out, digest)));
    String sha256 = Sha256.hex(digest);
    manifest.add(sha256 + "  " + path + "\n");
    return sha256;
  }

  void finish() throws IOException {
    zip.add(MANIFEST, manifest::copyTo);
    zip.finish();
  }
}
