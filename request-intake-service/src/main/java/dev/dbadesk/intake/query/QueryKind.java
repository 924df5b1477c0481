package dev.dbadesk.intake.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.QueryPayload;
import dev.dbadesk.events.Step;
import dev.dbadesk.intake.submit.Executor;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.InlineScript;
import dev.dbadesk.tsql.Quote;
import dev.dbadesk.tsql.ScriptException;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a query's fields and freezes its text. What the text may do is for the server to say. */
@Singleton
class QueryKind implements RequestKind {
  private static final int MAX_SQL_CHARS = 200_000;

  private final ArtifactStore store;
  private final Executor executor;

  QueryKind(ArtifactStore store, Executor executor) {
    this.store = store;
    this.executor = executor;
  }

  @Override
  public String name() {
    return QueryPayload.KIND;
  }

  @Override
  public List<String> fields() {
    return List.of("database", "sql", "format");
  }

  @Override
  public Checked check(Submission submission, Instance target) throws IOException {
    if (submission.zip() != null) {
      throw Problem.malformed("A query takes no zip. Put its text in the field sql.")
          .about("scripts");
    }
    Fields fields = submission.fields();
    String sql = sql(fields);
    QueryPayload query =
        new QueryPayload(
            database(fields),
            Sha256.of(sql),
            fields.choice("format", QueryPayload.Format.class).orElse(QueryPayload.Format.XLSX));
    if (target.login(Login.Purpose.READ).isEmpty()) {
      throw Problem.cannotRun(
              target
                  + " has no read login, and a query runs as no other. A DBA can add one to the estate.")
          .about("target");
    }
    return new Checked() {
      @Override
      public void freeze() throws IOException {
        store.put(QueryPayload.STEP, new ByteArrayInputStream(sql.getBytes(UTF_8)));
      }

      @Override
      public Plan plan(@Nullable Earlier earlier) {
        return new Plan(
            query,
            List.of(Step.pending(0, QueryPayload.STEP, query.sqlSha256())),
            query.database(),
            query.sqlSha256(),
            null);
      }

      @Override
      public Preview preview() {
        JsonNode terms = executor.plan(QueryPayload.KIND, target, query, JsonNode.class);
        return json -> {
          json.writeStringField("database", query.database());
          json.writeStringField("sql", sql);
          json.writeStringField("format", query.format().wire());
          json.writeFieldName("terms");
          json.writeRawValue(terms.toString());
        };
      }
    };
  }

  private static String database(Fields fields) {
    String database = fields.text("database", 128).orElse("master");
    try {
      Quote.name(database);
    } catch (IllegalArgumentException e) {
      throw Problem.malformed("database: " + e.getMessage()).about("database");
    }
    return database;
  }

  private static String sql(Fields fields) throws IOException {
    String sql =
        fields.verbatim("sql").orElseThrow(() -> Problem.malformed("sql is missing.").about("sql"));
    if (sql.length() > MAX_SQL_CHARS) {
      throw Problem.tooLarge("sql is longer than " + MAX_SQL_CHARS + " characters. Shorten it.")
          .about("sql");
    }
    if (!UTF_8.newEncoder().canEncode(sql)) {
      throw Problem.malformed("sql holds half of a surrogate pair. Send whole characters.")
          .about("sql");
    }
    try {
      if (InlineScript.batches(QueryPayload.STEP, sql).isEmpty()) {
        throw Problem.cannotRun("sql holds no statement.").about("sql");
      }
    } catch (ScriptException e) {
      throw Problem.cannotRun("sql, line " + e.line() + ": " + e.getMessage()).about("sql");
    }
    return sql;
  }
}
