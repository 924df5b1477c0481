package dev.dbadesk.system.harness;

import dev.dbadesk.stack.BuiltInEstate;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.testcontainers.mssqlserver.MSSQLServerContainer;

/**
 * The SQL Server that tests deploy to: the sandbox, -Dsqlserver.url=..., or -Psqlserver's
 * container.
 */
public record Target(String instance, JdbcLogin login) {
  static Target of(StackInfo stack, @Nullable JdbcLogin external) {
    return external == null
        ? new Target("qa-1", stack.instance("qa-1"))
        : new Target(BuiltInEstate.EXTERNAL_INSTANCE, external);
  }

  static Optional<JdbcLogin> externalServer() {
    return Optional.ofNullable(System.getProperty("sqlserver.url"))
        .map(JdbcLogin::fromSqlServerUrl)
        .or(
            () ->
                Optional.ofNullable(System.getProperty("sqlserver.image"))
                    .map(Target::startContainer));
  }

  /** Testcontainers removes the container when this JVM ends. */
  private static JdbcLogin startContainer(String image) {
    MSSQLServerContainer container = new MSSQLServerContainer(image).acceptLicense();
    container.start();
    return new JdbcLogin(container.getJdbcUrl(), container.getUsername(), container.getPassword());
  }

  public boolean isSandbox() {
    return !instance.equals(BuiltInEstate.EXTERNAL_INSTANCE);
  }

  public boolean isBabelfish() throws SQLException {
    try (Connection connection = connect()) {
      return Sql.column(connection, "SELECT @@VERSION").get(0).contains("Babelfish");
    }
  }

  public Connection connect() throws SQLException {
    return login.connect();
  }

  public ScratchDatabase freshDatabase() {
    try {
      return ScratchDatabase.create(login);
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot create a database as " + login, e);
    }
  }
}
