package dev.dbadesk.portal.form;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.events.Json;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlacesTest {
  private static final JsonNode TARGETS =
      Json.read(
          """
          {"environments": [{"name": "qa"}, {"name": "lab"}, {"name": "prod", "production": true}],
           "instances": [
            {"name": "qa-1", "aliases": ["old"], "environment": "qa", "source": true,
             "kinds": {"deploy": {}, "refresh": {"from": ["qa", "prod"]}}},
            {"name": "qa-2", "environment": "qa", "source": true, "kinds": {"deploy": {}}},
            {"name": "lab-1", "environment": "lab", "source": true, "kinds": {}},
            {"name": "prod-1", "environment": "prod", "source": true, "kinds": {"deploy": {"approvals": 2}}}]}
          """,
          JsonNode.class);

  private final Places deploy = new Places(TARGETS, ReleaseKinds.DEPLOY);

  private static Stream<String> labels(List<Option.Group> groups) {
    return groups.stream().flatMap(group -> group.options().stream()).map(Option::label);
  }

  @Test
  void aDeploymentCanGoToAWholeEnvironmentAndProductionIsMarked() {
    assertThat(labels(deploy.targets()))
        .containsExactly(
            "qa-1", "qa-2", "All 2 instances of qa", "prod-1 · production · 2 approvals");
  }

  @Test
  void aRefreshComesFromAnotherInstanceThatItsTargetAllows() {
    assertThat(labels(new Places(TARGETS, RestoreKinds.REFRESH).sources("qa-1")))
        .containsExactly("qa-2", "prod-1 · production");
  }

  @Test
  void aLinkMayNameAnAliasOrAnEnvironmentButChoosesOnlyWhatIsOffered() {
    assertThat(Stream.of("OLD", "prod", "qa", "lab-1", ""))
        .map(name -> deploy.chosen(name, deploy.targets()))
        .containsExactly("qa-1", "prod-1", "qa", "", "");
  }
}
