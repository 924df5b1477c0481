package dev.dbadesk.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs in the contract's own folder. */
class EventContractTest {
  private static final Path HERE = Path.of(".");
  private static final Path RELEASED = Path.of("released");
  private static final String UPDATE = "contract.update";

  private static Map<String, JsonNode> generated;
  private static EventContract contract;

  @BeforeAll
  static void generate() throws IOException {
    generated = AsyncApi.files(Path.of("../libs/events/src/main/java"));
    if (Boolean.getBoolean(UPDATE)) {
      write(HERE, generated);
    }
    contract = new EventContract(HERE);
  }

  private static void write(Path folder, Map<String, JsonNode> files) throws IOException {
    for (var file : files.entrySet()) {
      Nodes.write(folder.resolve(file.getKey()), file.getValue());
    }
  }

  @Test
  void theCommittedFilesAreWhatTheRecordsGive() {
    generated.forEach(
        (name, json) ->
            assertThat(Nodes.read(HERE.resolve(name)).toPrettyString())
                .as("%s, which mvn test -pl contract -am -D%s writes", name, UPDATE)
                .isEqualTo(json.toPrettyString()));
    assertThat(HERE.resolve("schemas").toFile().list()).hasSameSizeAs(EventType.values());
  }

  @Test
  void nothingBreaksAConsumerOfTheReleasedContract() {
    assertThat(contract.breaksSince(new EventContract(RELEASED))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(EventType.class)
  void everyFormOfAnEventFitsItsSchema(EventType type) {
    for (int choice = 0; choice < Samples.CHOICES; choice++) {
      for (boolean full : List.of(true, false)) {
        Event event = new Samples(full, choice).event(type);
        assertThat(contract.faultsOf(type.topic(), event.data().key(), event.toJson()))
            .as(event.toJson())
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "run":-1,          | ''                       | required property 'run'
          "run":-1           | "run":null               | null found
          "run":-1           | "run":1,"colour":1       | colour
          "channel":"rest"   | "channel":"fax"          | /data/request/channel
          "kind":"deploy"    | "kind":"query"           | /data/payload
          789Z               | 789                      | date-time
          dispatched.v1      | returned.v1              | has no event of type
          "subject":"        | "subject":"x             | not the key
          """)
  void aDepartureFromTheSchemaIsFound(String from, String to, String fault) {
    Event event = new Samples(true, 0).event(EventType.REQUEST_DISPATCHED);
    assertThat(
            contract.faultsOf(
                Topics.REQUESTS, event.data().key(), event.toJson().replace(from, to)))
        .anyMatch(found -> found.contains(fault));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "tag":{           | "label":{            | data.tag: is gone
          "requestId","tag" | "requestId"          | data.tag: may now be absent
          "integer"         | "string"             | data.run: type was "integer" and is "string"
          "int32"           | "int64"              | data.run: format was
          ,"in-doubt"       | ''                   | data.step.status: enum was
          "const":"query"   | "const":"select"     | (QueryPayload).kind: const was "query"
          outcomes.v1       | outcomes.v2          | is no longer on dbadesk.outcomes.v1
          "partitions":3    | "partitions":6       | another number of partitions
          2592000000        | 1000                 | kept for less time
          """)
  void anIncompatibleChangeIsNamed(String from, String to, String named, @TempDir Path folder)
      throws IOException {
    assertThat(changed(folder, from, to).breaksSince(contract))
        .anyMatch(found -> found.contains(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "tag":{           | "colour":{"type":"string"},"tag":{
          "requestId","tag" | "requestId","tag","message"
          "in-doubt"        | "in-doubt","paused"
          "oneOf":[         | "oneOf":[{"type":"object","properties":{"kind":{"const":"shrink"}}},
          "description":"   | "description":"Reworded.
          """)
  void anAdditionIsCompatible(String from, String to, @TempDir Path folder) throws IOException {
    assertThat(changed(folder, from, to).breaksSince(contract)).isEmpty();
  }

  private static EventContract changed(Path folder, String from, String to) throws IOException {
    Map<String, JsonNode> files = new HashMap<>();
    assertThat(generated.toString()).contains(from);
    generated.forEach(
        (name, json) ->
            files.put(name, Json.read(json.toString().replace(from, to), JsonNode.class)));
    write(folder, files);
    return new EventContract(folder);
  }
}
