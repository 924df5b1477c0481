package dev.dbadesk.inventory.audit;

import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.VersionChanged;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The request that an entry is about, as far as its event tells. */
public record Subject(
    UUID requestId,
    @Nullable UUID partOf,
    @Nullable String kind,
    @Nullable String tag,
    @Nullable String target,
    @Nullable String environment,
    @Nullable String database,
    @Nullable String requestor,
    @Nullable String ticket,
    @Nullable String checksum) {

  static Subject of(UUID id, RequestSummary request) {
    return new Subject(
        id,
        request.partOf(),
        request.kind(),
        AuditText.name(request.tag()),
        request.target(),
        request.environment(),
        AuditText.name(request.database()),
        AuditText.name(request.requestor()),
        AuditText.name(request.change() == null ? null : request.change().ticket()),
        request.checksum());
  }

  static Subject of(VersionChanged change) {
    return new Subject(
        change.requestId(),
        null,
        null,
        AuditText.name(change.tag()),
        change.instance(),
        change.environment(),
        AuditText.name(change.database()),
        null,
        null,
        null);
  }

  static Subject named(
      UUID id, @Nullable String tag, @Nullable String target, @Nullable String requestor) {
    return new Subject(
        id,
        null,
        null,
        AuditText.name(tag),
        AuditText.name(target),
        null,
        null,
        AuditText.name(requestor),
        null,
        null);
  }
}
