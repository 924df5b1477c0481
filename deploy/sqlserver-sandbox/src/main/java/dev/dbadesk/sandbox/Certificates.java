package dev.dbadesk.sandbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * As much of keys as encrypted backups need. A key is a random secret, and its thumbprint a hash.
 */
final class Certificates {
  private static final String CERTIFICATE = "CERTIFICATE";
  private static final String ASYMMETRIC = "ASYMMETRIC KEY";
  private static final String MASTER_KEY = "##MS_DatabaseMasterKey##";

  /** The secret is empty for a certificate that came without its private key. */
  record Key(String kind, String thumbprint, String secret) {
    static Key random(String kind) {
      String secret = UUID.randomUUID().toString();
      return new Key(kind, Text.hex(digest("SHA-1", secret)), secret);
    }
  }

  private Certificates() {}

  static void register(Grammar grammar) {
    grammar.add(
        "CREATE MASTER KEY",
        p -> {
          Clauses.parse(p, "PASSWORD");
          return create(MASTER_KEY, s -> Key.random("MASTER KEY"));
        });
    grammar.add(
        "CREATE ASYMMETRIC KEY",
        p -> {
          String name = p.name();
          Clauses.with(p, "ALGORITHM");
          return create(name, s -> Key.random(ASYMMETRIC));
        });
    grammar.add("CREATE CERTIFICATE", Certificates::parseCreate);
    grammar.add("BACKUP CERTIFICATE", Certificates::parseBackup);
    grammar.add("DROP CERTIFICATE", p -> drop(p.name(), CERTIFICATE));
    grammar.add("DROP ASYMMETRIC KEY", p -> drop(p.name(), ASYMMETRIC));
    grammar.add("CREATE DATABASE ENCRYPTION KEY", Certificates::parseDatabaseKey);
  }

  /** The key in master that an ENCRYPTION clause names. */
  static Key named(Session s, Clauses with) {
    if (!with.text(s, "ALGORITHM").matches("(?i)AES_(128|192|256)|TRIPLE_DES_3KEY")) {
      throw SqlError.of(102, with.text(s, "ALGORITHM"));
    }
    boolean asymmetric = with.has("ASYMMETRIC");
    Key key =
        require(
            s,
            Database.MASTER,
            asymmetric ? ASYMMETRIC : CERTIFICATE,
            with.text(s, asymmetric ? "ASYMMETRIC" : CERTIFICATE));
    return withThumbprint(s, key.thumbprint());
  }

  static Key withThumbprint(Session s, String thumbprint) {
    Key key =
        find(s, Database.MASTER, "thumbprint", Text.bytes(thumbprint))
            .orElseThrow(() -> SqlError.of(33111, "certificate", "0x" + Text.upper(thumbprint)));
    if (key.secret().isEmpty()) {
      throw SqlError.of(15507);
    }
    return key;
  }

  private static Optional<Key> find(Session s, int db, String column, Object value) {
    return s
        .store
        .rows(
            "SELECT kind, RAWTOHEX(thumbprint), secret FROM certificates WHERE db = ? AND "
                + column
                + " = ?",
            db,
            value)
        .stream()
        .findFirst()
        .map(row -> new Key(row.text(0), row.text(1), row.text(2)));
  }

  private static Key require(Session s, int db, String kind, String name) {
    return find(s, db, "name", name)
        .filter(
            key -> key.kind().equals(kind) && s.rights.inDatabase(s.server.database(db), "CONTROL"))
        .orElseThrow(() -> SqlError.of(15151, "find", Text.lower(kind), name));
  }

  private static Command create(String name, Function<Session, Key> source) {
    return TableStatements.ddlHere(
        s -> {
          int db = s.database.id;
          if (!s.rights.inDatabase(s.database, "CONTROL")) {
            throw SqlError.of(15247);
          }
          if (find(s, db, "name", MASTER_KEY).isPresent() == name.equals(MASTER_KEY)) {
            throw SqlError.of(name.equals(MASTER_KEY) ? 15578 : 15581);
          }
          Key key = source.apply(s);
          if (find(s, db, "name", name)
              .or(() -> find(s, db, "thumbprint", Text.bytes(key.thumbprint())))
              .isPresent()) {
            throw SqlError.of(15232, Text.lower(key.kind()), name);
          }
          s.store.update(
              "INSERT INTO certificates VALUES (?, ?, ?, ?, ?)",
              db,
              name,
              key.kind(),
              Text.bytes(key.thumbprint()),
              key.secret());
        });
  }

  private static Command parseCreate(Parser p) {
    String name = p.name();
    if (!p.accept("FROM FILE =")) {
      p.expect("WITH");
      Clauses.parse(p, "SUBJECT START_DATE EXPIRY_DATE");
      return create(name, s -> Key.random(CERTIFICATE));
    }
    Clauses.Value file = Clauses.value(p);
    Clauses secret = privateKey(p);
    return create(
        name,
        s -> {
          String thumbprint = Text.hex(read(s, file.text(s)));
          if (thumbprint.length() != 40) {
            throw SqlError.of(15208);
          }
          if (!secret.has("FILE")) {
            return new Key(CERTIFICATE, thumbprint, "");
          }
          String text =
              new String(
                  crypt(secret.text(s, "PASSWORD"), read(s, secret.text(s, "FILE"))),
                  StandardCharsets.UTF_8);
          if (!Text.hex(digest("SHA-1", text)).equals(thumbprint)) {
            throw SqlError.of(15465);
          }
          return new Key(CERTIFICATE, thumbprint, text);
        });
  }

  private static Command parseBackup(Parser p) {
    String name = p.name();
    p.expect("TO FILE =");
    Clauses.Value file = Clauses.value(p);
    Clauses secret = privateKey(p);
    return s -> {
      Key key = require(s, s.database.id, CERTIFICATE, name);
      write(s, file.text(s), Text.bytes(key.thumbprint()));
      if (secret.has("FILE")) {
        write(
            s,
            secret.text(s, "FILE"),
            crypt(secret.text(s, "PASSWORD"), key.secret().getBytes(StandardCharsets.UTF_8)));
      }
    };
  }

  private static Clauses privateKey(Parser p) {
    return p.accept("WITH PRIVATE KEY")
        ? p.enclosed(() -> Clauses.parse(p, "FILE PASSWORD"))
        : new Clauses();
  }

  private static Command drop(String name, String kind) {
    return TableStatements.ddlHere(
        s -> {
          Key key = require(s, s.database.id, kind, name);
          if (s.store.scalar("SELECT 1 FROM databases WHERE encryptor = ?", key.thumbprint())
              != null) {
            throw SqlError.of(3716, Text.lower(kind), name, "database encryption key");
          }
          s.store.update("DELETE FROM certificates WHERE db = ? AND name = ?", s.database.id, name);
        });
  }

  private static Command parseDatabaseKey(Parser p) {
    p.expect("WITH ALGORITHM =");
    p.expectOneOf("AES_128", "AES_192", "AES_256");
    p.expect("ENCRYPTION BY SERVER");
    String kind = p.expectOneOf(CERTIFICATE, ASYMMETRIC);
    String name = p.name();
    return Databases.outsideTransaction(
        "CREATE DATABASE ENCRYPTION KEY",
        574,
        s -> {
          Key key = require(s, Database.MASTER, kind, name);
          if (!s.rights.inDatabase(s.database, "CONTROL")) {
            throw SqlError.of(15247);
          }
          if (s.database.isSystem() || s.database.get(s, "encryptor") != null) {
            throw SqlError.of(s.database.isSystem() ? 33102 : 33103);
          }
          s.database.change(s, () -> s.database.set(s, "encryptor", key.thumbprint()));
        });
  }

  private static byte[] read(Session s, String file) {
    try (InputStream in =
        Files.newInputStream(s.server.backupFolders.file(file), LinkOption.NOFOLLOW_LINKS)) {
      return in.readNBytes(100);
    } catch (IOException e) {
      throw SqlError.of(15208);
    }
  }

  private static void write(Session s, String file, byte[] bytes) {
    try {
      Files.write(s.server.backupFolders.file(file), bytes, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw SqlError.of(15240, file);
    }
  }

  static byte[] digest(String algorithm, String text) {
    try {
      return MessageDigest.getInstance(algorithm).digest(text.getBytes(StandardCharsets.UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Encrypts or decrypts: enough to make the key necessary, and no protection for real data. */
  static byte[] crypt(String secret, byte[] bytes) {
    try {
      Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(digest("SHA-256", secret), "AES"),
          new IvParameterSpec(new byte[16]));
      return cipher.doFinal(bytes);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
