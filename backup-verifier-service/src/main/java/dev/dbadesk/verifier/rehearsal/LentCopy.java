package dev.dbadesk.verifier.rehearsal;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.sqlserver.Output;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import dev.dbadesk.verifier.engine.DatabaseSql;
import dev.dbadesk.verifier.engine.RestorePlan;
import dev.dbadesk.verifier.engine.Tenant;
import dev.dbadesk.verifier.engine.Work;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/** A restored copy, and the login that has rights in it and nowhere else. */
record LentCopy(Instance stage, String name, Login login) {
  /**
   * It takes the database's own name if that is free, so that scripts which use the name find it.
   */
  static LentCopy prepare(Work work, RestorePlan plan) throws Refusal, SQLException {
    Tenant tenant = work.lend();
    Login login = createLogin(work, tenant.login());
    createLogin(work, tenant.owner());
    work.send("ALTER LOGIN " + Quote.name(tenant.owner()) + " DISABLE;", Output.NONE);
    handOver(work, plan.copyName(), tenant);
    if (DatabaseInfo.named(work.session(), plan.database()).isPresent()) {
      return new LentCopy(work.run().target(), plan.copyName(), login);
    }
    work.send(DatabaseSql.rename(plan.copyName(), plan.database(), "RESTRICTED_USER"), Output.NONE);
    return new LentCopy(work.run().target(), plan.database(), login);
  }

  private static Login createLogin(Work work, String name) throws SQLException {
    Login login = new Login(name, "Aa1-" + UUID.randomUUID());
    work.run().log().hide(login.password());
    work.session()
        .execute(
            "CREATE LOGIN %s WITH PASSWORD = %s, CHECK_POLICY = OFF;"
                .formatted(Quote.name(name), Quote.text(login.password())));
    return login;
  }

  /**
   * The owner has no rights elsewhere, so neither has EXECUTE AS OWNER or an ownership chain. The
   * copy's DDL triggers are users' code, and must not fire for the admin login.
   */
  private static void handOver(Work work, String copy, Tenant tenant) throws Refusal, SQLException {
    List<String> triggers =
        work.session()
            .query(
                SqlText.of("ddl-triggers", Quote.name(copy)),
                row -> Quote.name(row.getString("name")));
    work.send("USE " + Quote.name(copy) + ";", Output.NONE);
    for (String trigger : triggers) {
      work.send("DISABLE TRIGGER " + trigger + " ON DATABASE;", Output.NONE);
    }
    work.send(
        """
        ALTER AUTHORIZATION ON DATABASE::%1$s TO %2$s;
        CREATE USER %3$s FOR LOGIN %3$s WITH DEFAULT_SCHEMA = [dbo];
        ALTER ROLE [db_owner] ADD MEMBER %3$s;
        DENY BACKUP DATABASE, BACKUP LOG TO %3$s;"""
            .formatted(Quote.name(copy), Quote.name(tenant.owner()), Quote.name(tenant.login())),
        Output.NONE);
    for (String trigger : triggers) {
      work.send("ENABLE TRIGGER " + trigger + " ON DATABASE;", Output.NONE);
    }
    work.send("USE [master];", Output.NONE);
  }

  Session open() throws Refusal {
    try {
      return Session.open(stage.url(), login);
    } catch (SQLException e) {
      throw new Refusal(
          "The rehearsal's own login cannot connect to %s, which must allow SQL Server authentication: %s"
              .formatted(stage, e.getMessage()));
    }
  }
}
