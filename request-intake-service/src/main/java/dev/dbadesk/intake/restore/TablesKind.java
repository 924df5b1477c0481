package dev.dbadesk.intake.restore;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.estate.TableRefreshRules;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.intake.scripts.ScriptFolder;
import dev.dbadesk.intake.scripts.ScriptRoots;
import dev.dbadesk.intake.submit.Executor;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.portal.preview.Preview;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.RowFilter;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks {@code refresh-tables} requests. */
@Singleton
class TablesKind implements RequestKind {
  private final Restores restores;
  private final Executor executor;
  private final ArtifactStore store;
  private final ScriptRoots roots;

  TablesKind(Restores restores, Executor executor, ArtifactStore store, Estate estate) {
    this.restores = restores;
    this.executor = executor;
    this.store = store;
    this.roots = new ScriptRoots(estate.scriptRoots());
  }

  @Override
  public String name() {
    return RefreshTablesPayload.KIND;
  }

  @Override
  public List<String> fields() {
    return List.of("source", "database", "sourceDatabase", "tables", "filter", "filters");
  }

  @Override
  public Checked check(Submission submission, Instance target) throws IOException {
    restores.checkTarget(submission, target);
    Fields fields = submission.fields();
    Instance source = restores.source(submission);
    Restores.forbid("source", TableRefreshRules.against(source, target));
    String database = fields.required("database", RestoreFields.MAX_NAME);
    String sourceDatabase = fields.text("sourceDatabase", RestoreFields.MAX_NAME).orElse(database);
    if (RestoreRules.isSystemDatabase(database) || RestoreRules.isSystemDatabase(sourceDatabase)) {
      throw Problem.cannotRun(
              "Tables are not copied from or into a system database. Name a user database.")
          .about(RestoreRules.isSystemDatabase(database) ? "database" : "sourceDatabase");
    }
    String masking = target.environment().refresh().masking();
    if (masking != null && masks(masking, List.of(database, sourceDatabase))) {
      throw Problem.forbidden(
              "%s masks %s when it is refreshed, and refresh-tables does not mask. Refresh the whole database instead."
                  .formatted(target.environment().name(), sourceDatabase))
          .about("database");
    }
    List<RefreshTablesPayload.Table> tables = new ArrayList<>();
    for (TableFields.Wanted table : TableFields.read(fields)) {
      tables.add(
          new RefreshTablesPayload.Table(table.schema(), table.name(), freeze(table.filter())));
    }
    RefreshTablesPayload asked =
        new RefreshTablesPayload(source.name(), sourceDatabase, database, tables, masking);
    RefreshTablesPayload.Preview answer =
        executor.plan(name(), target, asked, RefreshTablesPayload.Preview.class);
    return new CheckedTables(
        asked.inOrder(answer.order()), answer, RestoreRules.approvalsForRefresh(source, target));
  }

  /** A script at the top of the folder is for every database. */
  private boolean masks(String path, List<String> databases) throws IOException {
    try {
      ScriptFolder folder = roots.open(path);
      return folder.hasScripts()
          && folder.scripts().stream()
              .map(script -> script.name().split("/", 2))
              .anyMatch(
                  parts ->
                      parts.length == 1 || databases.stream().anyMatch(parts[0]::equalsIgnoreCase));
    } catch (Problem problem) {
      throw Problem.cannotRun(
          "The environment's refresh.masking cannot be read, which is for a DBA to mend. "
              + problem.detail());
    }
  }

  /** Even for a preview, because the executor reads it from the store. */
  private @Nullable String freeze(@Nullable RowFilter filter) throws IOException {
    return filter == null
        ? null
        : store.put("filter.sql", new ByteArrayInputStream(filter.text().getBytes(UTF_8))).sha256();
  }

  private record CheckedTables(
      RefreshTablesPayload payload, RefreshTablesPayload.Preview answer, int approvals)
      implements Checked {
    @Override
    public Plan plan(@Nullable Earlier earlier) {
      return new Plan(
          payload,
          payload.steps(),
          payload.database(),
          Sha256.of(Json.write(payload)),
          payload.source());
    }

    @Override
    public Preview preview() {
      return json -> {
        json.writeObjectField(
            "tables", payload.tables().stream().map(RefreshTablesPayload.Table::label).toList());
        json.writeObjectField("sourceStatements", answer.sourceStatements());
        json.writeObjectField("statements", answer.statements());
        json.writeObjectField("notes", answer.notes());
      };
    }
  }
}
