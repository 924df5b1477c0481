package dev.dbadesk.intake.watch;

import dev.dbadesk.events.WireName;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Something to do with a request, named as the last part of its route is. */
@Schema(name = "RequestAction")
public enum Action implements WireName {
  APPROVE,
  REJECT,
  RESUME,
  PROMOTE,
  PASSWORD,
  END,
  ROLLBACK,
  CANCEL
}
