package dev.dbadesk.intake.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.Json;
import dev.dbadesk.intake.submit.Executor;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.intake.submit.TypedTime;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks {@code clone-access} requests, and freezes the statements that the executor plans. */
@Singleton
class CloneAccessKind implements RequestKind {
  private static final int MAX_NAME = 128;

  private final Executor executor;
  private final ArtifactStore store;
  private final Estate estate;

  CloneAccessKind(Executor executor, ArtifactStore store, Estate estate) {
    this.executor = executor;
    this.store = store;
    this.estate = estate;
  }

  @Override
  public String name() {
    return CloneAccessPayload.KIND;
  }

  @Override
  public List<String> fields() {
    return List.of("from", "to", "databases", "expiresAt", "expiresAfter");
  }

  @Override
  public boolean needsIdentity() {
    return true;
  }

  @Override
  public Checked check(Submission submission, Instance target) {
    CloneAccessPayload asked = read(submission);
    String json = executor.plan(name(), target, asked, JsonNode.class).toString();
    FrozenPlan plan = Json.read(json, FrozenPlan.class);
    return new Checked() {
      @Override
      public int approvals() {
        return plan.privileged().isEmpty() ? 0 : 1;
      }

      @Override
      public void freeze() throws IOException {
        store.put("plan.json", new ByteArrayInputStream(json.getBytes(UTF_8)));
      }

      @Override
      public Plan plan(@Nullable Earlier earlier) {
        String checksum = Sha256.of(json);
        return new Plan(
            asked.planned(checksum),
            List.of(),
            asked.databases().size() == 1 ? asked.databases().get(0) : null,
            checksum,
            null);
      }

      @Override
      public Preview preview() {
        return out -> {
          for (Map.Entry<String, Object> field : plan.view(asked).entrySet()) {
            out.writeObjectField(field.getKey(), field.getValue());
          }
        };
      }
    };
  }

  private CloneAccessPayload read(Submission submission) {
    Fields fields = submission.fields();
    Instant at = time(fields, "expiresAt");
    Long after = fields.text("expiresAfter", 100).map(Lifetime::seconds).orElse(null);
    if (at != null && after != null) {
      throw Problem.malformed("Give expiresAt or expiresAfter, not both.").about("expiresAfter");
    }
    Instant notBefore = time(fields, "notBefore");
    if (at != null
        && (!at.isAfter(Instant.now()) || (notBefore != null && !at.isAfter(notBefore)))) {
      throw Problem.cannotRun(
              "expiresAt is " + at + ", before the access could begin. Give a later time.")
          .about("expiresAt");
    }
    return new CloneAccessPayload(
        fields.required("from", MAX_NAME),
        fields.required("to", MAX_NAME),
        fields.names("databases", MAX_NAME),
        at,
        after,
        null);
  }

  private @Nullable Instant time(Fields fields, String name) {
    return fields
        .text(name, 100)
        .map(text -> TypedTime.parse(text, name, estate.timeZone()))
        .orElse(null);
  }
}
