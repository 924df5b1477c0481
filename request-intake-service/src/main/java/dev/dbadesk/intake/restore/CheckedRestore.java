package dev.dbadesk.intake.restore;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.RestorePayload;
import dev.dbadesk.intake.submit.RequestKind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A restore that is ready to store. It has no steps yet, as the verifier finds the databases. */
record CheckedRestore(
    Verifier verifier,
    String kind,
    Instance target,
    RestorePayload payload,
    @Nullable String source,
    @Nullable String checksum,
    int approvals)
    implements RequestKind.Checked {
  @Override
  public RequestKind.Plan plan(RequestKind.@Nullable Earlier earlier) {
    return new RequestKind.Plan(
        payload,
        List.of(),
        payload.databases().size() == 1 ? payload.databases().get(0) : null,
        checksum,
        source);
  }

  @Override
  public RequestKind.Preview preview() {
    JsonNode answer = verifier.route().ask(kind, target, payload);
    return json -> {
      for (Map.Entry<String, JsonNode> field : answer.properties()) {
        json.writeObjectField(field.getKey(), field.getValue());
      }
    };
  }
}
