package dev.dbadesk.stack.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.host.ProcessLedger;
import dev.dbadesk.stack.host.StackException;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/** A PostgreSQL child process that is durable and asks for a password. */
public final class PostgresServer implements AutoCloseable {
  private static final String USER = "postgres";

  private final EmbeddedPostgres server;
  private final JdbcLogin login;

  private PostgresServer(EmbeddedPostgres server, String password) {
    this.server = server;
    this.login =
        new JdbcLogin(
            "jdbc:postgresql://" + Ports.HOST + ":" + server.getPort() + "/postgres",
            USER,
            password);
  }

  public static PostgresServer start(Home home, String password, ProcessLedger ledger)
      throws IOException, SQLException {
    Path dataDir = home.resolve("postgres");
    PostgresServer postgres =
        new PostgresServer(
            EmbeddedPostgres.builder()
                .setDataDirectory(dataDir)
                .setCleanDataDirectory(false)
                // By default its programs are unpacked among temporary files, which get swept away.
                .setOverrideWorkingDirectory(
                    home.isReal() ? home.resolve("postgres-programs").toFile() : null)
                // The stack stops it, after the services.
                .setRegisterShutdownHook(false)
                .setPort(Ports.free())
                .setPGStartupWait(Duration.ofSeconds(90))
                .setLocaleConfig("locale", "C")
                .setConnectConfig("password", password)
                .setServerConfig("listen_addresses", Ports.HOST)
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                // Or it would log to a pipe that breaks when the launcher is killed.
                .setOutputRedirector(
                    ProcessBuilder.Redirect.appendTo(
                        home.logDir().resolve("postgres.log").toFile()))
                .start(),
            password);
    try (Connection connection = postgres.login.connect()) {
      long pid = Long.parseLong(Files.readAllLines(dataDir.resolve("postmaster.pid")).get(0));
      ProcessHandle.of(pid).ifPresent(ledger::add);
      postgres.requirePassword(connection, dataDir);
      requireOn(connection, "fsync");
      requireOn(connection, "synchronous_commit");
      return postgres;
    } catch (IOException | SQLException | RuntimeException e) {
      postgres.close();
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
  public void close() throws IOException {
    server.close();
  }
}
