package dev.dbadesk.verifier.verify;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.VerifyPayload;
import dev.dbadesk.restoreplan.Sampler;
import dev.dbadesk.verifier.engine.Engine;
import dev.dbadesk.verifier.engine.Job;
import dev.dbadesk.verifier.engine.RestoreHandler;
import dev.dbadesk.verifier.engine.Source;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Jdbi;

/** Opens {@code verify-backups} requests, and chooses their databases. */
@Singleton
class VerifyHandler implements RestoreHandler {
  private final Engine engine;
  private final Jdbi jdbi;

  VerifyHandler(Engine engine, Jdbi jdbi) {
    this.engine = engine;
    this.jdbi = jdbi;
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public String kind() {
    return VerifyPayload.KIND;
  }

  @Override
  public Job open(Payload payload, Job.Context context) throws Refusal, SQLException {
    VerifyPayload verify = (VerifyPayload) payload;
    Source source = Source.open(verify.source(), context);
    List<String> databases = source.choose(verify.databases());
    return new VerifyJob(
        verify,
        source,
        context.target(),
        verify.sample() == null ? databases : sample(verify.sample(), source, databases, context));
  }

  private List<String> sample(
      VerifyPayload.Sample sample, Source source, List<String> databases, Job.Context context)
      throws Refusal, SQLException {
    Map<String, Instant> turns = jdbi.withHandle(handle -> Turns.of(handle, source.instance()));
    Map<String, Long> sizes =
        source.databases().stream()
            .collect(Collectors.toMap(DatabaseInfo::name, DatabaseInfo::bytes));
    List<Sampler.Candidate> candidates = new ArrayList<>();
    for (String database : databases) {
      context.checkpoint().run();
      if (sample.maxSizeMb() != null
          && sizes.getOrDefault(database, 0L) > (long) sample.maxSizeMb() << 20) {
        context
            .notes()
            .accept(
                database + " is left out of the sample: it is over " + sample.maxSizeMb() + " MB.");
      } else if (sample.maxBackupAgeHours() != null
          && !backedUpWithin(source, database, Duration.ofHours(sample.maxBackupAgeHours()))) {
        context
            .notes()
            .accept(
                database
                    + " is left out of the sample: it has no backup from the last "
                    + sample.maxBackupAgeHours()
                    + " hours.");
      } else {
        candidates.add(
            new Sampler.Candidate(
                database,
                turns.get(DatabaseInfo.key(database)),
                source.instance().restores().priorities().getOrDefault(database, 1)));
      }
    }
    if (sample.order() == VerifyPayload.Order.RANDOM) {
      context.notes().accept("The sample is random, with seed " + sample.seed() + ".");
      return Sampler.random(candidates, sample.seed());
    }
    return Sampler.longestUnverified(candidates, Instant.now());
  }

  private static boolean backedUpWithin(Source source, String database, Duration limit)
      throws Refusal, SQLException {
    return source.history().age(database).filter(age -> age.compareTo(limit) <= 0).isPresent();
  }
}
