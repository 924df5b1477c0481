package dev.dbadesk.verifier.refresh;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.catalog.access.LoginMap;
import dev.dbadesk.catalog.access.Logins;
import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RefreshPayload;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.verifier.engine.Engine;
import dev.dbadesk.verifier.engine.Job;
import dev.dbadesk.verifier.engine.RestoreHandler;
import dev.dbadesk.verifier.engine.Source;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Jdbi;

/** Opens {@code refresh} requests. */
@Singleton
class RefreshHandler implements RestoreHandler {
  private final Engine engine;
  private final ArtifactStore store;
  private final Jdbi jdbi;
  private final Duration scriptTimeout;

  RefreshHandler(
      Engine engine,
      ArtifactStore store,
      Jdbi jdbi,
      @ConfigProperty(name = "dbadesk.script-timeout", defaultValue = "2h")
          Duration scriptTimeout) {
    this.engine = engine;
    this.store = store;
    this.jdbi = jdbi;
    this.scriptTimeout = scriptTimeout;
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public String kind() {
    return RefreshPayload.KIND;
  }

  @Override
  public Job open(Payload payload, Job.Context context) throws Refusal, SQLException, IOException {
    RefreshPayload request = (RefreshPayload) payload;
    // Intake has asked too, but the estate may have changed since.
    Optional<String> forbidden =
        context
            .estate()
            .instance(request.source())
            .flatMap(source -> RestoreRules.againstRefresh(source, context.target().instance()));
    if (forbidden.isPresent()) {
      throw new Refusal(forbidden.get());
    }
    Source source = Source.open(request.source(), context);
    requireKnown(request.exclude(), source, context.session());
    Terms terms = terms(request, source, context);
    for (ScriptSet scripts : List.of(terms.masking(), terms.scripts())) {
      scripts
          .subfoldersBesides(source.names())
          .forEach(
              folder ->
                  context
                      .notes()
                      .accept(
                          "The %ss in %s are for no database of %s.%s"
                              .formatted(
                                  scripts.noun(),
                                  folder,
                                  source.instance(),
                                  NearNames.hint(folder, source.names()))));
    }
    return new RefreshJob(request, source, context.target(), terms, jdbi, scriptTimeout);
  }

  /** A slip in an exclusion would replace the very database that was to be kept. */
  private static void requireKnown(List<String> exclude, Source source, Session target)
      throws Refusal, SQLException {
    List<String> known =
        Stream.concat(
                source.names().stream(), DatabaseInfo.all(target).stream().map(DatabaseInfo::name))
            .toList();
    for (String name : exclude) {
      if (known.stream().noneMatch(name::equalsIgnoreCase)) {
        throw new Refusal(
            "The exclusion "
                + name
                + " names no database of the source or the target, so nothing was refreshed."
                + NearNames.hint(name, known));
      }
    }
  }

  private Terms terms(RefreshPayload request, Source source, Job.Context context)
      throws Refusal, SQLException, IOException {
    Instance target = context.target().instance();
    Logins here = Logins.read(context.session());
    Logins there;
    try (Session session = Admin.open(source.instance())) {
      there = Logins.read(session);
    }
    Logins.Entry deploy = null;
    if (request.masking() != null || request.scripts() != null) {
      try (Session session = LiveStage.deploySession(target)) {
        deploy = Logins.own(session);
      }
    }
    return new Terms(
        new LoginMap(there, here, target.environment().refresh().loginRenames()),
        here.sa()
            .orElseThrow(
                () ->
                    new Refusal(
                        "The admin login of " + target + " cannot see sa. Make it a sysadmin.")),
        deploy,
        ScriptSet.load(store, request.masking(), true),
        ScriptSet.load(store, request.scripts(), false));
  }
}
