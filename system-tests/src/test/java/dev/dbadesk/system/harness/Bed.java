package dev.dbadesk.system.harness;

import static org.awaitility.Awaitility.await;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.stack.host.Poll;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/**
 * One test's own script folder, database and tag. The database has a table, dbo.Ran, in which
 * scripts leave marks.
 */
public final class Bed implements AutoCloseable {

  private final Desk desk;
  private final ScratchDatabase database;
  private final ScriptFolder scripts;
  private Deployment deployment;

  public Bed(Desk desk, ScratchDatabase database) throws IOException, SQLException {
    this.desk = desk;
    this.database = database;
    this.scripts = desk.scripts();
    this.deployment = desk.deployment(scripts, database);
    database.execute(
        "CREATE TABLE dbo.Ran (Id int IDENTITY PRIMARY KEY, Mark nvarchar(100) NOT NULL)",
        "CREATE TABLE dbo.Gate (Id int)");
  }

  /** A statement that leaves a mark. */
  public static String mark(String mark) {
    return "INSERT INTO dbo.Ran (Mark) VALUES (N'" + mark + "');\n";
  }

  /** Says "at the gate" in the log, then waits for {@link #openGate}. */
  public String gate() throws SQLException {
    // Babelfish has no WAITFOR.
    String pause =
        desk.target().isBabelfish() ? "SET NOCOUNT ON;" : "WAITFOR DELAY '00:00:00.100';";
    return "RAISERROR('at the gate', 0, 1) WITH NOWAIT;\nGO\nWHILE NOT EXISTS (SELECT 1 FROM dbo.Gate) "
        + pause
        + "\n";
  }

  public void openGate() throws SQLException {
    database.execute("INSERT INTO dbo.Gate (Id) VALUES (1)");
  }

  /** A script left at the gate by a failed test would hold up every later one. */
  @Override
  public void close() throws SQLException {
    try (database) {
      openGate();
    }
  }

  public Bed script(String name, String text) throws IOException {
    scripts.add(name, text);
    return this;
  }

  public Bed with(String field, Object value) {
    deployment = deployment.with(field, value);
    return this;
  }

  public ScriptFolder scripts() {
    return scripts;
  }

  public ScratchDatabase database() {
    return database;
  }

  public Deployment deployment() {
    return deployment;
  }

  public DeskClient client() {
    return desk.as(Role.REQUESTER);
  }

  public Reply submit() {
    return client().submit(deployment);
  }

  public Outcome run() {
    return await(submit().acceptedId());
  }

  public Outcome await(String id) {
    return new Outcome(client().await(id));
  }

  /** Submits, and returns the request's id once a script has reached the gate. */
  public String runToGate() {
    String id = submit().acceptedId();
    awaitInLog(id, "at the gate");
    return id;
  }

  public String log(String id) {
    return client().get(DeskClient.REQUESTS + "/" + id + "/artifacts/log.txt").body();
  }

  public void awaitInLog(String id, String text) {
    Poll.until("the log to say " + text, Desk.PATIENCE, () -> log(id).contains(text));
  }

  /** The marks that were committed, in order. */
  public List<String> marks() throws SQLException {
    return database.column("SELECT Mark FROM dbo.Ran ORDER BY Id");
  }
}
