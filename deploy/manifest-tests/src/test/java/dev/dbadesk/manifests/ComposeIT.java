package dev.dbadesk.manifests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.TokenFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs ./prepare in a copy of the compose folder, and reads the result. It starts no container. */
class ComposeIT {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)[^}]*}");
  private static final Properties ENV = new Properties();

  private static Path folder;
  private static JsonNode services;

  @BeforeAll
  static void prepare(@TempDir Path deploy) throws Exception {
    for (String part : List.of("compose", "local-stack/samples", "sql", "grafana", "prometheus")) {
      Checkout.copy("deploy/" + part, deploy.resolve(part));
    }
    folder = deploy.resolve("compose");
    // The checkout may have been prepared already.
    Files.deleteIfExists(folder.resolve(".env"));
    assertThat(runPrepare("--accept-eula")).isZero();
    ENV.load(new StringReader(Files.readString(folder.resolve(".env"))));
    String filled =
        VARIABLE
            .matcher(Files.readString(folder.resolve("compose.yaml")))
            .replaceAll(
                match -> Objects.requireNonNull(ENV.getProperty(match.group(1)), match.group()));
    services = Documents.all(filled).get(0).path("services");
  }

  private static int runPrepare(String argument) throws Exception {
    return new ProcessBuilder(folder.resolve("prepare").toString(), argument).start().waitFor();
  }

  private static Map<String, String> variables(Service service) {
    return services
        .path(service.key())
        .path("environment")
        .propertyStream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().asText()));
  }

  @ParameterizedTest
  @EnumSource
  void setsOnlyWhatTheServiceReadsAndAllThatItNeeds(Service service) throws IOException {
    Path estate = folder.resolve("estate.yaml");
    Map<String, String> variables = variables(service);

    assertThat(services.path(service.key()).at("/build/args/SERVICE").asText())
        .isEqualTo(service.module);
    assertThat(service.unread(variables.keySet(), Files.readString(estate))).isEmpty();
    assertThat(variables.keySet()).containsAll(service.settings().required());
    assertThat(service.readEstate(estate, variables).instance("qa-1")).isPresent();
  }

  @ParameterizedTest
  @EnumSource(names = {"EXECUTOR", "VERIFIER", "NOTIFIER"})
  void aWorkerIsNotKilledWhileItMayWaitForAStep(Service service) {
    Duration wait = Duration.parse("PT" + variables(service).get("DBADESK_WORK_HANDOVER_WAIT"));

    assertThat(
            Duration.parse("PT" + services.path(service.key()).path("stop_grace_period").asText()))
        .isGreaterThanOrEqualTo(wait.plusSeconds(30));
  }

  @Test
  void everyFileThatItMountsIsThere() {
    assertThat(
            services.findValues("volumes").stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText))
        .filteredOn(mount -> mount.startsWith("."))
        .isNotEmpty()
        .allSatisfy(mount -> assertThat(folder.resolve(mount.split(":")[0])).exists());
  }

  @Test
  void publishesPortsOnLoopbackOnly() {
    assertThat(services.findValues("ports").stream().flatMap(JsonNode::valueStream))
        .isNotEmpty()
        .allMatch(port -> port.asText().startsWith("127.0.0.1:"));
  }

  @Test
  void theTokensThatPrepareGivesAreThoseThatTheDeskTakes() throws Exception {
    byte[] hash =
        MessageDigest.getInstance("SHA-256")
            .digest(ENV.getProperty("DBA_TOKEN").getBytes(StandardCharsets.UTF_8));

    assertThat(
            TokenFile.read(folder.resolve("state/tokens.yaml"), Map.of())
                .get(HexFormat.of().formatHex(hash))
                .name())
        .isEqualTo("dba");
    assertThat(Files.getPosixFilePermissions(folder.resolve(".env")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void preparingAgainKeepsThePasswords() throws Exception {
    String before = Files.readString(folder.resolve(".env"));

    assertThat(runPrepare("--accept-eula")).isZero();

    assertThat(folder.resolve(".env")).hasContent(before);
  }
}
