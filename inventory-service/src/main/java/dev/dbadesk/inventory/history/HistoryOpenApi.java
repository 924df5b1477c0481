package dev.dbadesk.inventory.history;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.inventory.audit.AuditResource;
import dev.dbadesk.inventory.baseline.BaselineResource;
import dev.dbadesk.inventory.baseline.Standing;
import dev.dbadesk.inventory.coverage.Coverage;
import dev.dbadesk.inventory.coverage.CoverageResource;
import dev.dbadesk.inventory.errorlog.ErrorLogResource;
import dev.dbadesk.inventory.errorlog.LogEntry;
import dev.dbadesk.inventory.facts.ChangeResource;
import dev.dbadesk.inventory.facts.DatabaseEntry;
import dev.dbadesk.inventory.facts.DatabaseResource;
import dev.dbadesk.inventory.facts.FactChange;
import dev.dbadesk.inventory.facts.InstanceEntry;
import dev.dbadesk.inventory.facts.InstanceResource;
import dev.dbadesk.inventory.facts.SettingResource;
import dev.dbadesk.inventory.findings.FindingResource;
import dev.dbadesk.inventory.jobs.FailedJob;
import dev.dbadesk.inventory.jobs.JobResource;
import dev.dbadesk.inventory.listing.ListParameters;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.recovery.Recoverability;
import dev.dbadesk.inventory.recovery.RecoverabilityResource;
import dev.dbadesk.inventory.schema.SchemaResource;
import dev.dbadesk.inventory.versions.VersionResource;
import dev.dbadesk.inventory.versions.Versions;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Operation;

/** Adds the lists' filters to the OpenAPI document. */
public class HistoryOpenApi implements OASFilter {
  private static final Map<String, Listing<?>> LISTINGS =
      Map.ofEntries(
          Map.entry(HistoryResource.LIST_REQUESTS, RequestEntry.LISTING),
          Map.entry(HistoryResource.LIST_STEPS, StepEntry.LISTING),
          Map.entry(CoverageResource.OPERATION, Coverage.now(List.of())),
          Map.entry(AuditResource.OPERATION, AuditResource.LISTING),
          Map.entry(VersionResource.LIST_NOW, Versions.now(List.of())),
          Map.entry(VersionResource.LIST_HISTORY, Versions.HISTORY),
          Map.entry(FindingResource.OPERATION, FindingResource.OPEN),
          Map.entry(FindingResource.HISTORY_OPERATION, FindingResource.HISTORY),
          Map.entry(SchemaResource.OPERATION, SchemaResource.LISTING),
          Map.entry(JobResource.OPERATION, FailedJob.LISTING),
          Map.entry(ErrorLogResource.OPERATION, LogEntry.LISTING),
          Map.entry(InstanceResource.OPERATION, InstanceEntry.listing(List.of())),
          Map.entry(DatabaseResource.OPERATION, DatabaseEntry.LISTING),
          Map.entry(ChangeResource.OPERATION, FactChange.LISTING),
          Map.entry(SettingResource.OPERATION, SettingResource.listing(List.of())),
          Map.entry(RecoverabilityResource.OPERATION, Recoverability.listing(List.of())),
          Map.entry(BaselineResource.OPERATION, Standing.listing(List.of())));

  @Override
  public Operation filterOperation(Operation operation) {
    Listing<?> listing = LISTINGS.get(requireNonNullElse(operation.getOperationId(), ""));
    return listing == null ? operation : operation.parameters(ListParameters.of(listing));
  }
}
