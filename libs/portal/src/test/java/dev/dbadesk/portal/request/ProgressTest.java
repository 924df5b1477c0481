package dev.dbadesk.portal.request;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void stepsThatFailedOrWereNotReachedAreNotDone() throws IOException {
    Progress progress =
        Progress.of(
            new ObjectMapper()
                .readTree(
                    """
        {"counts": {"pending": 0, "succeeded": 1200, "failed": 1, "skipped": 8799}, "notReached": 8790}"""),
            "script");
    assertThat(progress.inWords()).isEqualTo("1,209 of 10,000 scripts done");
    assertThat(progress.counts())
        .extracting(Progress.Count::status)
        .containsExactly("succeeded", "failed", "skipped");
  }
}
