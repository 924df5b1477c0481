package dev.dbadesk.portal.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RosterTest {
  private static ObjectNode instance(String name, String environment) {
    return JsonNodeFactory.instance.objectNode().put("name", name).put("environment", environment);
  }

  @Test
  void aPageIsBlindToWhatIsDownNeverCollectedOrUnchecked() {
    Roster roster =
        new Roster(
            List.of(
                instance("up", "prod").put("reachable", true),
                instance("down", "prod").put("reachable", false),
                instance("new", "prod"),
                instance("denied", "prod").put("reachable", true),
                instance("other", "qa")));
    assertThat(roster.blind("PROD", Set.of("denied")))
        .isEqualTo(new Roster.Blind(List.of("down", "new", "denied"), 0));
    assertThat(roster.blind("up", Set.of("denied"))).isNull();
  }

  @Test
  void anInstanceIsOnlyCalledReachableWhenAllOfItWasRead() {
    ObjectNode denied = instance("a", "qa").put("reachable", true);
    denied.putObject("unknown").put("setup", "unknown, needs VIEW SERVER STATE");
    assertThat(new InstanceRow(denied, Counts.NONE).state()).isEqualTo("partly-read");
    assertThat(new InstanceRow(instance("b", "qa"), Counts.NONE).state())
        .isEqualTo("not-collected");
  }
}
