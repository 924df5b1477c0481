package dev.dbadesk.inventory.history;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.inventory.audit.AuditResource;
import dev.dbadesk.inventory.coverage.Coverage;
import dev.dbadesk.inventory.coverage.CoverageResource;
import dev.dbadesk.inventory.findings.FindingResource;
import dev.dbadesk.inventory.listing.ListParameters;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.versions.VersionResource;
import dev.dbadesk.inventory.versions.Versions;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Operation;

/** Adds the lists' filters to the OpenAPI document. */
public class HistoryOpenApi implements OASFilter {
  private static final Map<String, Listing<?>> LISTINGS =
      Map.of(
          HistoryResource.LIST_REQUESTS,
          RequestEntry.LISTING,
          HistoryResource.LIST_STEPS,
          StepEntry.LISTING,
          CoverageResource.OPERATION,
          Coverage.now(List.of()),
          AuditResource.OPERATION,
          AuditResource.LISTING,
          VersionResource.LIST_NOW,
          Versions.now(List.of()),
          VersionResource.LIST_HISTORY,
          Versions.HISTORY,
          FindingResource.OPERATION,
          FindingResource.OPEN,
          FindingResource.HISTORY_OPERATION,
          FindingResource.HISTORY);

  @Override
  public Operation filterOperation(Operation operation) {
    Listing<?> listing = LISTINGS.get(requireNonNullElse(operation.getOperationId(), ""));
    return listing == null ? operation : operation.parameters(ListParameters.of(listing));
  }
}
