package dev.dbadesk.intake.watch;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.Step;
import dev.dbadesk.intake.approval.Tally;
import dev.dbadesk.intake.request.RequestView;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A request without the lists that grow with its scripts, and what the caller may do with it.
 *
 * @param parameters its kind's own fields, which hold no variable's value
 * @param stoppedAt the step that failed or is in doubt
 * @param open whether the caller may read its log, scripts and artifacts
 * @param sentAgainAs the latest request with its tag, if that is another
 * @param rollback the latest rollback of it that has undone something, or still may
 * @param nextRungs the environments that come after its own
 */
public record Overview(
    UUID id,
    @JsonUnwrapped RequestSummary request,
    RequestStatus status,
    @Nullable String message,
    @Nullable String cancelledBy,
    boolean production,
    @Schema(type = SchemaType.OBJECT, implementation = Object.class) Object parameters,
    Tally.@Nullable View approval,
    @Nullable Step stoppedAt,
    boolean open,
    List<RequestView.Link> artifacts,
    RequestView.@Nullable Part sentAgainAs,
    RequestView.@Nullable Part rollback,
    List<String> nextRungs,
    List<Action> actions,
    @Schema(hidden = true) @JsonAnyGetter Map<String, Object> prerequisites) {}
