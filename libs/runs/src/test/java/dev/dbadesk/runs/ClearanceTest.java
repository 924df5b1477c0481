package dev.dbadesk.runs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.EstateFile;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Channel;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RefreshPayload;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.TransactionMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearanceTest {
  @TempDir Path dir;

  private Optional<String> refusal(String policy, Channel channel) throws IOException {
    return refusal(
        policy,
        channel,
        DeployPayload.KIND,
        new DeployPayload("ab", "Sales", TransactionMode.NONE, null));
  }

  private Optional<String> refusal(String policy, Channel channel, String kind, Payload payload)
      throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("estate.yaml"),
            """
            environments:
              - {name: uat, %s}
            instances:
              - name: uat-1
                environment: uat
                url: jdbc:sqlserver://127.0.0.1:1433
                logins:
                  deploy: {user: deploy, password: '${UAT_PASSWORD}'}
            """
                .formatted(policy));
    Estate estate = EstateFile.readWithoutPasswords(List.of(file), Map.of());
    Instance target = estate.instance("uat-1").orElseThrow();
    RequestSummary request =
        new RequestSummary(
            kind,
            "V1",
            "uat-1",
            "uat",
            "Sales",
            "ann@example.com",
            null,
            channel,
            Instant.EPOCH,
            null,
            null,
            null);
    return Clearance.refusal(
        new RequestDispatched(UUID.randomUUID(), request, 1, 1, payload, null, List.of()),
        target,
        estate);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          production: true                                   | REST      | is closed
          production: true, open: true, approvals: 1         | DROP_FILE | is production
          approvals: 2                                       | REST      | asks for 2 approvals
          kinds: {deploy: {approvals: 1}}                    | REST      | asks for 1 approvals
          kinds: {deploy: {who: nobody}}                     | REST      | takes no deploy requests
          fileDrop: false                                    | DROP_FILE | takes no drop files
          fileDrop: true, kinds: {deploy: {fileDrop: false}} | DROP_FILE | takes no drop files
          """)
  void aWorkerRefusesWhatItsOwnEstateForbids(String policy, Channel channel, String why)
      throws IOException {
    assertThat(refusal(policy, channel).orElseThrow()).contains(why);
  }

  @Test
  void aRefreshNeedsTheApprovalsThatItsSourceAsksFor() throws IOException {
    Payload refresh =
        new RefreshPayload("uat-1", List.of(), List.of(), null, false, false, false, null, null);
    assertThat(
            refusal(
                    "refresh: {from: [{environment: uat, approvals: 1}]}",
                    Channel.REST,
                    RefreshPayload.KIND,
                    refresh)
                .orElseThrow())
        .contains("asks for 1 approvals");
    assertThat(
            refusal(
                "refresh: {from: [{environment: uat}]}",
                Channel.REST,
                RefreshPayload.KIND,
                refresh))
        .isEmpty();
  }

  @Test
  void whatTheEstateAllowsIsNotRefused() throws IOException {
    assertThat(refusal("fileDrop: false", Channel.REST)).isEmpty();
    assertThat(refusal("fileDrop: true", Channel.DROP_FILE)).isEmpty();
    assertThat(refusal("kinds: {deploy: {fileDrop: true}}", Channel.DROP_FILE)).isEmpty();
  }
}
