package dev.dbadesk.intake.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Json;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefinitionTest {
  private static final Caller ANN =
      new Caller("ann", "ann@example.com", Set.of(Caller.REQUESTER, Caller.DBA));

  private static Definition of(String request) {
    return new Definition(
        "nightly", "@daily", ZoneId.of("Europe/Berlin"), "qa-1", request, ANN, Instant.EPOCH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"variables\": {\"Key\": \"hunter2\"}}",
        "{\"VARIABLES\": \"Key=hunter2\"}",
        "{\"Variables\": \"{\\\"Key\\\": \\\"hunter2\\\"}\"}"
      })
  void aVariablesValueIsStoredAndSentButNeverShown(String request) {
    Definition stored = Json.read(Json.write(of(request)), Definition.class);

    assertThat(Json.write(stored.shownRequest()) + stored)
        .contains("Key")
        .doesNotContain("hunter2");
    assertThat(stored.submissionAt(Instant.EPOCH, ANN).fields().pairs("variables"))
        .isEqualTo(Map.of("Key", "hunter2"));
  }

  @Test
  void eachFiringHasATagOfItsOwn() {
    assertThat(of("{}").tagAt(Instant.parse("2027-10-31T00:30:00Z")))
        .isEqualTo("nightly-20271031T003000Z");
    assertThat(
            of("{\"Tag\": \"QA\"}").submissionAt(Instant.EPOCH, ANN).fields().required("tag", 128))
        .isEqualTo("QA-nightly-19700101T000000Z");
  }

  @Test
  void itsCreatorKeepsOnlyTheRolesThatTheyStillHave() {
    assertThat(new Creators(name -> Set.of("requester@qa", Caller.APPROVER)).today(ANN).roles())
        .containsExactly("requester@qa");
    assertThatThrownBy(
            () ->
                new Creators(name -> name.equals("ann") ? Set.of(Caller.AUDITOR) : ANN.roles())
                    .today(ANN))
        .hasMessageContaining("no longer has a token");
  }
}
