package dev.dbadesk.executor.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.catalog.server.Refusal;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobChoiceTest {
  private static final List<AgentJob> JOBS =
      Stream.of("ETL 100%", "ETL 1000", "ETL [eu]", "Backup")
          .map(name -> new AgentJob(UUID.randomUUID(), name, true))
          .toList();

  private static Stream<String> chosen(String... wanted) throws Refusal {
    return JobChoice.of(List.of(wanted), JOBS).stream().map(AgentJob::name);
  }

  @Test
  void aJobsOwnNameIsNotAPattern() throws Refusal {
    assertThat(chosen("etl 100%")).containsExactly("ETL 100%");
  }

  @Test
  void aJobThatTwoEntriesMatchIsChosenOnce() throws Refusal {
    assertThat(chosen("etl*", "* [eu]")).containsExactly("ETL 100%", "ETL 1000", "ETL [eu]");
  }

  @Test
  void oneEntryWithoutAMatchRefusesAll() {
    assertThatThrownBy(() -> chosen("ETL*", "Bakup"))
        .hasMessageContaining("No Agent job matches Bakup");
  }
}
