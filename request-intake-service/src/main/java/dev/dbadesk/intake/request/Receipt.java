package dev.dbadesk.intake.request;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StatusChanged;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestResponse;

/** The answer to a submission or a decision. */
public record Receipt(UUID id, RequestStatus status) {
  public static String link(UUID id) {
    return "/api/v1/requests/" + id;
  }

  public static RestResponse<Receipt> accepted(StatusChanged state) {
    return RestResponse.ResponseBuilder.accepted(new Receipt(state.requestId(), state.status()))
        .header("Location", link(state.requestId()))
        .build();
  }
}
