package dev.dbadesk.manifests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import dev.dbadesk.estate.Estate;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChartIT {
  private static final Release MINIMAL = Release.of("minimal");
  private static final Release PRODUCTION = Release.of("production");
  private static final Release WITH_CERTIFICATES =
      Release.of("production", "kafka.authentication=certificate");

  /** This Helm's lint takes no values, so they become the defaults of a copy. */
  @ParameterizedTest
  @ValueSource(strings = {"minimal", "production"})
  void passesStrictLint(String example, @TempDir Path folder) throws IOException {
    Path chart = Checkout.copy("helm/dbadesk", folder.resolve("dbadesk"));
    Path values = chart.resolve("values.yaml");
    // Quoted, because a JSON tree has no room for a key that YAML reads as a boolean.
    String changes =
        Files.readString(Checkout.file("helm/examples/" + example + ".yaml"))
            .replace("{on:", "{'on':");
    JsonNode merged =
        Documents.JSON
            .readerForUpdating(Documents.read(values))
            .readValue(Documents.all(changes).get(0));
    Files.writeString(values, merged.toString());

    LintResult result = new Helm(chart).lint().strict().call();

    assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
  }

  @Test
  void usesOnlyFieldsThatKubernetesHas() {
    KubernetesSerialization kubernetes = new KubernetesSerialization();
    for (JsonNode resource : PRODUCTION.resources()) {
      if (!resource.path("apiVersion").asText().startsWith("monitoring.coreos.com/")) {
        HasMetadata model = kubernetes.unmarshal(resource.toString(), HasMetadata.class);
        assertThat(model).isNotInstanceOf(GenericKubernetesResource.class);
        // The model keeps a field that it does not know in such a map.
        assertThat(model.toString()).doesNotContainPattern("additionalProperties=\\{[^}]");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void setsOnlyWhatTheServiceReadsAndAllThatItNeeds(Service service) {
    for (Release release : List.of(MINIMAL, PRODUCTION, WITH_CERTIFICATES)) {
      Set<String> variables = release.variables(service).keySet();
      assertThat(service.unread(variables, release.estate())).isEmpty();
      assertThat(variables).containsAll(service.settings().required());
    }
  }

  @Test
  void thatCheckFindsMisspeltAndMisplacedVariables() {
    List<String> wrong =
        List.of(
            "DBADESK_SCRIPT_TIMOUT",
            "DBADESK_DROP_DIR",
            "QUARKUS_MAILER_HOST",
            "QUARKUS_DATASOURCE_DB_KIND",
            "KAFKA_SASL_PASSWORD");
    Release release =
        Release.of(
            "minimal",
            wrong.stream()
                .map(name -> "services.executor.env[" + wrong.indexOf(name) + "].name=" + name)
                .toArray(String[]::new));

    assertThat(
            Service.EXECUTOR.unread(release.variables(Service.EXECUTOR).keySet(), release.estate()))
        .containsExactlyInAnyOrderElementsOf(wrong);
    assertThat(Service.INTAKE.settings().required()).contains("DBADESK_INVENTORY_URL");
  }

  @ParameterizedTest
  @EnumSource
  void eachServiceCanReadTheEstate(Service service, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("estate.yaml"), PRODUCTION.estate());

    Estate estate = service.readEstate(file, PRODUCTION.variables(service));

    assertThat(estate.instance("sqlqa01\\app")).isPresent();
    assertThat(estate.instance("prod-1").orElseThrow().environment().approvals()).isEqualTo(2);
    assertThat(PRODUCTION.estate()).contains("\"on\": qa-1");
  }

  @Test
  void aSecretGoesOnlyToTheServicesThatUseIt() {
    assertThat(given("PROD_ADMIN_PASSWORD"))
        .containsExactly(Service.EXECUTOR, Service.VERIFIER, Service.INVENTORY);
    assertThat(given("SLACK_WEBHOOK_URL")).containsExactly(Service.NOTIFIER);
    assertThat(given("DBADESK_OIDC_CLIENT_SECRET")).containsExactly(Service.INTAKE);
    assertThat(PRODUCTION.all("Secret")).isEmpty();
  }

  private static Stream<Service> given(String variable) {
    return Stream.of(Service.values())
        .filter(service -> PRODUCTION.variables(service).containsKey(variable));
  }

  @Test
  void intakeCanHaveAKafkaUserOfItsOwn() {
    assertThat(PRODUCTION.variables(Service.INTAKE))
        .containsEntry("KAFKA_SECURITY_PROTOCOL", "SASL_SSL")
        .containsEntry("KAFKA_SASL_JAAS_CONFIG", "dbadesk-kafka-intake/sasl.jaas.config");
    assertThat(PRODUCTION.variables(Service.EXECUTOR))
        .containsEntry("KAFKA_SASL_JAAS_CONFIG", "dbadesk-kafka/sasl.jaas.config");
    assertThat(WITH_CERTIFICATES.variables(Service.INTAKE))
        .containsEntry("KAFKA_SECURITY_PROTOCOL", "SSL")
        .containsEntry("KAFKA_SSL_KEYSTORE_KEY", "dbadesk-kafka-intake/tls.key");
  }

  @ParameterizedTest
  @EnumSource
  void everyPathThatItIsGivenIsMounted(Service service) {
    Map<String, String> variables = PRODUCTION.variables(service);
    Map<String, JsonNode> volumes = PRODUCTION.volumes(service);

    assertThat(variables.values())
        .filteredOn(value -> value.startsWith("/"))
        .allMatch(path -> volumes.keySet().stream().anyMatch(Path.of(path)::startsWith));
    assertThat(
            volumes
                .get(variables.get("DBADESK_ARTIFACT_DIR"))
                .at("/persistentVolumeClaim/claimName"))
        .isEqualTo(PRODUCTION.get("PersistentVolumeClaim", "artifacts").at("/metadata/name"));
    assertThat(volumes.containsKey("/mnt/releases"))
        .isEqualTo(service == Service.INTAKE || service == Service.INVENTORY);
    assertThat(PRODUCTION.pod(service).findValuesAsText("claimName")).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource
  void podsAreHardenedByDefault(Service service) throws IOException {
    JsonNode pod = MINIMAL.pod(service);
    JsonNode container = MINIMAL.container(service);

    assertThat(container.path("image").asText()).startsWith("dbadesk/" + service.module + ":");
    assertThat(Files.readString(Checkout.file("deploy/Dockerfile")))
        .contains("\nUSER " + pod.at("/securityContext/runAsUser") + ":");
    assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
    assertThat(pod.path("automountServiceAccountToken").asBoolean(true)).isFalse();
    assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean()).isTrue();
    assertThat(container.at("/securityContext/allowPrivilegeEscalation").asBoolean(true)).isFalse();
    assertThat(container.at("/securityContext/capabilities/drop/0").asText()).isEqualTo("ALL");
  }

  @ParameterizedTest
  @CsvSource({"EXECUTOR, 1800", "VERIFIER, 3600", "NOTIFIER, 70"})
  void aWorkerIsNotKilledWhileItMayWaitForAStep(Service service, int seconds) {
    assertThat(PRODUCTION.variables(service))
        .containsEntry("DBADESK_WORK_HANDOVER_WAIT", seconds + "s");
    assertThat(PRODUCTION.pod(service).path("terminationGracePeriodSeconds").asInt())
        .isGreaterThan(seconds + 30);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "INTAKE")
  void onlyIntakeMayCallAnotherService(Service service) {
    JsonNode rules = MINIMAL.get("NetworkPolicy", service.key()).at("/spec/ingress");

    assertThat(rules).hasSize(1);
    assertThat(rules.at("/0/from"))
        .extracting(peer -> peer.path("podSelector"))
        .containsExactly(MINIMAL.get("Deployment", "intake").at("/spec/selector"));
    assertThat(MINIMAL.variables(Service.INTAKE))
        .containsEntry(
            "DBADESK_" + service + "_URL",
            "http://"
                + MINIMAL.get("Service", service.key()).at("/metadata/name").asText()
                + ":8080");
  }

  @Test
  void aServiceCanBeScaledToNothing() {
    Release release = Release.of("minimal", "services.executor.replicas=0");

    assertThat(release.get("Deployment", "executor").at("/spec/replicas").asInt(-1)).isZero();
    assertThat(release.get("Deployment", "intake").at("/spec/replicas").asInt()).isEqualTo(2);
  }

  @Test
  void aChangedEstateRestartsThePods() {
    String annotations = "/spec/template/metadata/annotations";

    assertThat(
            Release.of("minimal", "estate.timeZone=UTC")
                .get("Deployment", "intake")
                .at(annotations))
        .isNotEqualTo(MINIMAL.get("Deployment", "intake").at(annotations));
  }

  @Test
  void shipsTheDashboardsAndRulesUnchanged() throws IOException {
    for (String name : List.of("operations", "recoverability")) {
      assertThat(Checkout.file("deploy/grafana/dashboards/" + name + ".json"))
          .usingCharset(StandardCharsets.UTF_8)
          .hasContent(
              PRODUCTION
                  .get("ConfigMap", "dashboard-" + name)
                  .at("/data/dbadesk-" + name + ".json")
                  .asText());
    }
    assertThat(PRODUCTION.all("PrometheusRule").get(0).path("spec"))
        .isEqualTo(Documents.read(Checkout.file("deploy/prometheus/rules.yml")));
  }

  @ParameterizedTest
  @CsvSource({
    "replicas=3, replicas",
    "services.executer.replicas=3, executer",
    "services.intake.handoverSeconds=5, handoverSeconds",
    "baseUrl=desk.example.com, baseUrl",
    "tokensSecret=, tokensSecret",
    "estateSecret=, set estateSecret",
    "estate.instances[0].logins.deploy.password=typed-in, password",
    "kafka.authentication=PLAIN, kafka.credentialsSecret",
    "monitoring.rules.enabled=maybe, enabled",
    "defaults.env[0].name=DBADESK_WORK_HANDOVER_WAIT, take it out of env"
  })
  void refusesAMistakeAndNamesIt(String change, String message) {
    assertThatThrownBy(() -> Release.of("minimal", change)).hasMessageContaining(message);
  }
}
