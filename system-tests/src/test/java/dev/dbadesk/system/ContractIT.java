package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.contract.Nodes;
import dev.dbadesk.contract.OpenApiChange;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Topics;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.Logger;

/** The running desk keeps to what the contract's folder tells other teams. */
@ExtendWith(DeskExtension.class)
class ContractIT {
  private static final Path CONTRACT = Checkout.root().resolve("contract");

  @ParameterizedTest
  @CsvSource({"intake.json, /q/openapi", "inventory.json, /q/inventory/openapi"})
  void nothingBreaksAClientOfTheReleasedRoutes(String file, String route, Desk desk)
      throws IOException {
    JsonNode served = desk.as(Role.DBA).get(route + "?format=json").expect(200).json();
    // The next release's baseline.
    Nodes.write(Checkout.root().resolve("system-tests/target/openapi").resolve(file), served);

    assertThat(
            OpenApiChange.breaks(
                Nodes.read(CONTRACT.resolve("released/openapi").resolve(file)), served))
        .isEmpty();
  }

  @Test
  void theServicesHaveCreatedTheTopicsAsStated(Desk desk) throws Exception {
    JsonNode channels = Nodes.read(CONTRACT.resolve("asyncapi.json")).path("channels");
    assertThat(channels).hasSize(4);
    try (Admin admin =
        Admin.create(Map.<String, Object>of("bootstrap.servers", desk.topics().address()))) {
      for (JsonNode channel : channels) {
        String name = channel.path("address").asText();
        JsonNode stated = channel.at("/bindings/kafka");
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        assertThat(admin.describeTopics(List.of(name)).allTopicNames().get().get(name).partitions())
            .hasSize(stated.path("partitions").asInt());
        assertThat(
                admin
                    .describeConfigs(List.of(topic))
                    .all()
                    .get()
                    .get(topic)
                    .get("retention.ms")
                    .value())
            .isEqualTo(stated.at("/topicConfiguration/retention.ms").asText());
      }
    }
  }

  @Test
  void theExampleConsumerFollowsARequestWithOnlyKafkasClient(Desk desk, Bed bed, @TempDir Path dir)
      throws Exception {
    Path printed = dir.resolve("events.jsonl");
    Process consumer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                jarOf(KafkaConsumer.class) + File.pathSeparator + jarOf(Logger.class),
                CONTRACT.resolve("examples/FollowEvents.java").toString(),
                desk.topics().address(),
                Desk.unique("other-team"))
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    try {
      String id = bed.script("1.sql", Bed.mark("one")).run().id();
      List<String> sent =
          desk.topics().read(Topics.OUTCOMES, id).stream().map(record -> record.value()).toList();
      assertThat(sent).anyMatch(event -> event.contains("\"status\":\"succeeded\""));

      Poll.until(
          "the example to print the request's events",
          Desk.PATIENCE,
          () -> {
            String text = new String(Files.readAllBytes(printed), UTF_8);
            assertThat(consumer.isAlive()).as(() -> text).isTrue();
            return text.lines().toList().containsAll(sent);
          });
    } finally {
      consumer.destroyForcibly().waitFor();
    }
  }

  private static Path jarOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
