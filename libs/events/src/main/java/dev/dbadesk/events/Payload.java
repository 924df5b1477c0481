package dev.dbadesk.events;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What a worker needs to run one kind of request. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes(@JsonSubTypes.Type(value = DeployPayload.class, name = DeployPayload.KIND))
public sealed interface Payload permits DeployPayload {
  /** The service that runs it. Each keeps its own line for each target. */
  String worker();
}
