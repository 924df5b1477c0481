package dev.dbadesk.intake.tokens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenOrderTest {
  private static final Instant NOW = Instant.parse("2026-12-21T07:00:00Z");
  private static final Caller ISSUER =
      new Caller("anne", "anne@example.com", Set.of("requester", "approver@qa"));

  private static TokenOrder read(String fields) {
    return TokenOrder.read(
        Fields.ofJson(("{'name': 'ci', " + fields + "}").replace('\'', '"')),
        ISSUER,
        new TokenOrder.Bounds(List.of("qa", "prod"), 365),
        NOW);
  }

  @Test
  void eachRoleIsLimitedToEachEnvironment() {
    assertThat(read("'roles': ['requester'], 'environments': ['QA', 'prod']").roles())
        .containsExactly("requester@prod", "requester@qa");
    assertThat(read("'roles': ['requester', 'approver@qa']").roles())
        .containsExactly("approver@qa", "requester");
  }

  @Test
  void itLastsNinetyDaysUnlessToldOtherwise() {
    assertThat(read("'roles': ['requester']").expiresAt()).isEqualTo(NOW.plus(Duration.ofDays(90)));
    assertThat(read("'roles': ['requester'], 'expiresInDays': 365").expiresAt())
        .isEqualTo(NOW.plus(Duration.ofDays(365)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      403|cannot have dba|'roles': ['dba']
      403|cannot have approver,|'roles': ['approver']
      403|cannot have approver@prod|'roles': ['approver'], 'environments': ['qa', 'prod']
      400|must be one of|'roles': ['service']
      400|roles is missing|'roles': []
      400|either in roles|'roles': ['approver@qa'], 'environments': ['prod']
      400|no field owner|'roles': ['requester'], 'owner': 'bob'
      422|no environment prd|'roles': ['requester@prd']
      422|next 365 days|'roles': ['requester'], 'expiresInDays': 999999999
      422|next 365 days|'roles': ['requester'], 'expiresAt': '2026-12-21T07:00:00Z'
      400|with its offset|'roles': ['requester'], 'expiresAt': 'soon'
      400|not both|'roles': ['requester'], 'expiresAt': '2027-01-01T00:00:00Z', 'expiresInDays': 1
      """)
  void whatCannotBeIssuedIsRefusedWithItsCause(int status, String cause, String fields) {
    assertThatThrownBy(() -> read(fields))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            Problem.class, problem -> assertThat(problem.status()).isEqualTo(status));
  }
}
