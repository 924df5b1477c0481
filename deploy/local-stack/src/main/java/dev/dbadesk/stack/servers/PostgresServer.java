package dev.dbadesk.stack.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.host.ProcessLedger;
import dev.dbadesk.stack.host.Signals;
import dev.dbadesk.stack.host.StackException;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL child process that is durable and asks for a password. */
public final class PostgresServer implements AutoCloseable {
  private static final String USER = "postgres";

  private final Home home;
  private final ProcessLedger ledger;
  private final int port = Ports.free();
  private final JdbcLogin login;
  private @Nullable EmbeddedPostgres server;

  private PostgresServer(Home home, String password, ProcessLedger ledger) {
    this.home = home;
    this.ledger = ledger;
    this.login =
        new JdbcLogin("jdbc:postgresql://" + Ports.HOST + ":" + port + "/postgres", USER, password);
  }

  public static PostgresServer start(Home home, String password, ProcessLedger ledger)
      throws IOException, SQLException {
    PostgresServer postgres = new PostgresServer(home, password, ledger);
    postgres.launch();
    return postgres;
  }

  /** Stops it with no checkpoint, as a crash would, and lets it recover at the same address. */
  public synchronized void crashAndRestart() throws IOException, SQLException {
    if (server != null) {
      ProcessHandle postmaster = postmaster();
      Signals.send("QUIT", postmaster);
      ProcessLedger.awaitEnd(postmaster);
      close();
      launch();
    }
  }

  private ProcessHandle postmaster() throws IOException {
    String pid = Files.readAllLines(home.resolve("postgres").resolve("postmaster.pid")).get(0);
    return ProcessHandle.of(Long.parseLong(pid))
        .orElseThrow(() -> new StackException("PostgreSQL has ended. See " + home.logDir() + "."));
  }

  private void launch() throws IOException, SQLException {
    Path dataDir = home.resolve("postgres");
    server =
        EmbeddedPostgres.builder()
            .setDataDirectory(dataDir)
            .setCleanDataDirectory(false)
            // By default its programs are unpacked among temporary files, which get swept away.
            .setOverrideWorkingDirectory(
                home.isReal() ? home.resolve("postgres-programs").toFile() : null)
            // The stack stops it, after the services.
            .setRegisterShutdownHook(false)
            .setPort(port)
            .setPGStartupWait(Duration.ofSeconds(90))
            .setLocaleConfig("locale", "C")
            .setConnectConfig("password", login.password())
            .setServerConfig("listen_addresses", Ports.HOST)
            .setServerConfig("unix_socket_directories", "")
            .setServerConfig("fsync", "on")
            .setServerConfig("synchronous_commit", "on")
            // Or it would log to a pipe that breaks when the launcher is killed.
            .setOutputRedirector(
                ProcessBuilder.Redirect.appendTo(home.logDir().resolve("postgres.log").toFile()))
            .start();
    try (Connection connection = login.connect()) {
      ledger.add(postmaster());
      requirePassword(connection, dataDir);
      requireOn(connection, "fsync");
      requireOn(connection, "synchronous_commit");
    } catch (IOException | SQLException | RuntimeException e) {
      close();
      throw e;
    }
  }

  public JdbcLogin login() {
    return login;
  }

  /** The library makes a cluster that trusts every local connection. */
  private void requirePassword(Connection connection, Path dataDir) throws SQLException {
    Sql.execute(connection, "ALTER ROLE " + USER + " PASSWORD '" + login.password() + "'");
    PrivateFiles.write(
        dataDir.resolve("pg_hba.conf"),
        ("host all all " + Ports.HOST + "/32 scram-sha-256\n").getBytes(UTF_8));
    Sql.execute(connection, "SELECT pg_reload_conf()");
    Poll.until(
        "PostgreSQL to ask for a password", Duration.ofSeconds(30), this::refusesWrongPassword);
  }

  private boolean refusesWrongPassword() {
    try {
      new JdbcLogin(login.jdbcUrl(), USER, "wrong").connect().close();
      return false;
    } catch (SQLException e) {
      return "28P01".equals(e.getSQLState());
    }
  }

  private static void requireOn(Connection connection, String setting) throws SQLException {
    if (!Sql.column(connection, "SHOW " + setting).equals(List.of("on"))) {
      throw new StackException(
          "PostgreSQL started with " + setting + " off, and could lose accepted requests.");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (server != null) {
      server.close();
      server = null;
    }
  }
}
