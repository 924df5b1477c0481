package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SplittingCasesTest {
  @TestFactory
  Stream<DynamicTest> splitsOrRefusesEachCase() throws IOException {
    JsonNode cases = new ObjectMapper().readTree(getClass().getResourceAsStream("/splitting.json"));
    assertThat(cases).isNotEmpty();
    return cases
        .valueStream()
        .map(c -> DynamicTest.dynamicTest(c.get("name").asText(), () -> check(c)));
  }

  private static void check(JsonNode c) {
    if (c.has("refused")) {
      // A case gives the cause in a few words, and the message is a sentence.
      assertThat(Scripts.refusal(() -> read(c)).getMessage())
          .contains(c.get("refused").asText().split(" "));
    } else {
      assertThat(Scripts.sent(read(c)))
          .isEqualTo(c.get("batches").valueStream().map(JsonNode::asText).toList());
    }
  }

  private static List<Batch> read(JsonNode c) {
    return Scripts.read(c.get("script").asText(), map(c.path("variables")), map(c.path("files")));
  }

  private static Map<String, String> map(JsonNode object) {
    Map<String, String> map = new HashMap<>();
    object.forEachEntry((key, value) -> map.put(key, value.asText()));
    return map;
  }
}
