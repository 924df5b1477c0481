package dev.dbadesk.portal.home;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Templates;
import dev.dbadesk.portal.Viewer;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HomeViewsTest {
  private static final Viewer DBA = new Viewer("dba", "dba@example.com", Set.of("dba"));

  @Test
  void aStepInDoubtIsNamedAsText() throws IOException {
    JsonNode agenda =
        new ObjectMapper()
            .readTree(
                """
        {"toApprove": {"total": 0, "items": []},
         "inDoubt": {"total": 21, "items": [{"id": "7", "kind": "deploy", "tag": "V1", "status": "needs-attention",
                                             "stoppedAt": {"name": "<b>.sql"}}]}}""");

    assertThat(
            new Templates().render(Reply.view("home/home").with("me", DBA).with("agenda", agenda)))
        .contains("/portal/requests/7", "&lt;b&gt;.sql", "Showing the oldest 1 of 21")
        .doesNotContain("No request waits for you");
  }

  @Test
  void findingsThatCouldNotBeReadAreNotCalledNone() {
    assertThat(
            new Templates().render(Reply.view("home/findings").with("problem", "Not answering.")))
        .contains("unknown", "Not answering.")
        .doesNotContain("No urgent");
  }

  @Test
  void aBrokenChainIsNeverCalledIntact() throws IOException {
    JsonNode result =
        new ObjectMapper()
            .readTree(
                """
        {"valid": false, "entries": 40, "anchored": 40, "sealed": 0,
         "fault": {"seq": 41, "problem": "altered", "message": "Entry 41 does not match its hash."}}""");

    assertThat(new Templates().render(Reply.view("home/verify").with("result", result)))
        .contains("broken at entry 41", "does not match its hash")
        .doesNotContain("intact");
  }
}
