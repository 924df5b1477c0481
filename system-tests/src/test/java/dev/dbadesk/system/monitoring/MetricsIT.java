package dev.dbadesk.system.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What /q/metrics gives, and to whom. */
@ExtendWith(DeskExtension.class)
class MetricsIT {
  @Test
  void theMetricsTokenOpensNothingElse(Desk desk) {
    for (Service service : Service.values()) {
      DeskClient scraper = scraper(desk, service);

      assertThat(scrape(desk, service))
          .contains("dbadesk_consumer_lag{")
          .doesNotContainPattern("(?m)^dbadesk_.* NaN$");
      scraper.get(DeskClient.REQUESTS).expect(401);
      scraper.get("/q/openapi").expect(401);
    }
  }

  @Test
  void aFailedDeploymentIsCountedAndItsScriptsAreTimed(Desk desk, Bed bed) throws Exception {
    String requests = "dbadesk_requests_total{kind=\"deploy\",status=\"failed\"";
    String scripts = "dbadesk_script_duration_seconds_count{status=\"failed\"";
    double requestsBefore = value(desk, Service.INTAKE, requests);
    double scriptsBefore = value(desk, Service.EXECUTOR, scripts);

    bed.script("1.sql", Bed.mark("one")).script("2.sql", "SELECT * FROM dbo.Missing;").run();

    Poll.until(
        "the request", Desk.PATIENCE, () -> value(desk, Service.INTAKE, requests) > requestsBefore);
    Poll.until(
        "the script", Desk.PATIENCE, () -> value(desk, Service.EXECUTOR, scripts) > scriptsBefore);
  }

  @Test
  void nothingThatACallerTypesBecomesALabel(Desk desk) throws Exception {
    String typed = Desk.unique("typed");
    for (String path :
        List.of(
            "/%s",
            "/portal/%s",
            "/portal/assets/%s/desk.css",
            "/portal/download/%s",
            "/portal/requests/%s",
            "/portal/fleet/instances/%s",
            "/api/v1/requests/%s",
            "/api/v1/history/%s",
            "/api/v1/findings/%s",
            "/api/v1/recoverability/prod-1/%s")) {
      desk.anonymous().get(path.formatted(typed));
      desk.anonymous().post(path.formatted(typed), "{}");
      desk.as(Role.AUDITOR).get(path.formatted(typed));
    }
    desk.as(Role.DBA).post("/api/v1/instances/" + Desk.DEAD_INSTANCE + "/collect", "").expect(200);
    HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(desk.stack().info().url() + "/"))
                .version(HttpClient.Version.HTTP_1_1)
                .method(typed, HttpRequest.BodyPublishers.noBody())
                .build(),
            HttpResponse.BodyHandlers.discarding());

    Poll.until(
        "the last call",
        Desk.PATIENCE,
        () -> scrape(desk, Service.INTAKE).contains("method=\"OTHER\""));
    assertThat(scrape(desk, Service.INTAKE)).contains("uri=\"/api/v1/instances/*\"");
    for (Service service : Service.values()) {
      assertThat(scrape(desk, service).lines().filter(line -> line.startsWith("http_")))
          .noneMatch(line -> line.contains(typed))
          .noneMatch(line -> line.matches(".*(\\p{XDigit}{8}-\\p{XDigit}{4}-|/[a-z]+-1[/\"]).*"));
    }
  }

  private static double value(Desk desk, Service service, String prefix) {
    String line =
        scrape(desk, service)
            .lines()
            .filter(each -> each.startsWith(prefix))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1));
  }

  private static String scrape(Desk desk, Service service) {
    return scraper(desk, service).get("/q/metrics").expect(200).body();
  }

  private static DeskClient scraper(Desk desk, Service service) {
    return DeskClient.of(desk.stack().services().first(service).url(), Desk.METRICS_TOKEN);
  }
}
