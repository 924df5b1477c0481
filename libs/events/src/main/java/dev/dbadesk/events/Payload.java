package dev.dbadesk.events;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What a worker needs to run one kind of request. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = DeployPayload.class, name = DeployPayload.KIND),
  @JsonSubTypes.Type(value = VerifyPayload.class, name = VerifyPayload.KIND),
  @JsonSubTypes.Type(value = RefreshPayload.class, name = RefreshPayload.KIND),
  @JsonSubTypes.Type(value = RestoreFolderPayload.class, name = RestoreFolderPayload.KIND)
})
public sealed interface Payload permits DeployPayload, RestorePayload {
  /** The service that runs it. */
  String worker();
}
