package dev.dbadesk.executor.jobs;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.events.SurveyPayload;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the jobs that a request's names and patterns stand for. */
final class JobChoice {
  private JobChoice() {}

  /** Refuses an entry that matches nothing: a mistyped name would leave its job running. */
  static List<AgentJob> of(List<String> wanted, Collection<AgentJob> jobs) throws Refusal {
    Set<AgentJob> chosen = new HashSet<>();
    for (String entry : wanted) {
      List<AgentJob> found = matching(entry, jobs);
      if (found.isEmpty()) {
        throw new Refusal(
                "No Agent job matches "
                    + entry
                    + "."
                    + NearNames.hint(entry, jobs.stream().map(AgentJob::name).toList())
                    + " Give a job's name, or a pattern with * and ?.")
            .about("jobs");
      }
      chosen.addAll(found);
    }
    return jobs.stream().filter(chosen::contains).toList();
  }

  /** A job's own name is never read as a pattern. */
  private static List<AgentJob> matching(String entry, Collection<AgentJob> jobs) {
    return Stream.<Predicate<String>>of(
            entry::equals, entry::equalsIgnoreCase, new SurveyPayload(entry)::matches)
        .map(test -> jobs.stream().filter(job -> test.test(job.name())).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
