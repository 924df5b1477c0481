package dev.dbadesk.inventory.evidence;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.events.RestoreEvidence;
import dev.dbadesk.inventory.coverage.CoverageEntry;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;

/**
 * Writes the evidence in one pass over the records, so that the report, the CSV files and the
 * summary agree even while more results arrive. It holds one attempt's evidence in memory at a
 * time.
 */
final class EvidenceZip {
  /**
   * The records in scope, each read once and in this order, so that whatever one cites is among the
   * next.
   */
  record Records(
      Iterable<CoverageEntry> coverage,
      Iterable<Attempt> attempts,
      Iterable<Verification> requests) {}

  private final Cover cover;
  private final ArtifactStore store;
  private final Spools spools;
  private final Bundle bundle;
  private final Report report;

  private EvidenceZip(Cover cover, ArtifactStore store, Spools spools, OutputStream out)
      throws IOException {
    this.cover = cover;
    this.store = store;
    this.spools = spools;
    this.bundle = new Bundle(out, spools, LocalDateTime.ofInstant(cover.madeAt(), cover.zone()));
    this.report = new Report(cover, spools);
  }

  static void write(Cover cover, Records records, ArtifactStore store, OutputStream out)
      throws IOException {
    try (Spools spools = new Spools()) {
      EvidenceZip zip = new EvidenceZip(cover, store, spools, out);
      zip.addCoverage(records.coverage());
      zip.addAttempts(records.attempts());
      zip.addRequests(records.requests());
      zip.bundle.add("report.html", zip.report::writeTo);
      zip.bundle.finish();
    }
  }

  private void addCoverage(Iterable<CoverageEntry> entries) throws IOException {
    Sheet<CoverageEntry> sheet = new Sheet<>("coverage.csv", CoverageEntry.COLUMNS, spools);
    for (CoverageEntry entry : entries) {
      report.add(entry);
      sheet.add(entry);
    }
    sheet.addTo(bundle);
  }

  private void addAttempts(Iterable<Attempt> attempts) throws IOException {
    Sheet<FiledAttempt> sheet = new Sheet<>("attempts.csv", SheetColumns.ATTEMPTS, spools);
    Sheet<SheetColumns.UsedBackup> backups =
        new Sheet<>("backups.csv", SheetColumns.BACKUPS, spools);
    long number = 0;
    for (Attempt attempt : attempts) {
      FiledAttempt filed = FiledAttempt.file(++number, attempt, cover.zone(), store, bundle);
      report.add(filed);
      sheet.add(filed);
      for (RestoreEvidence.Backup set : filed.details().backups()) {
        backups.add(new SheetColumns.UsedBackup(filed, set));
      }
    }
    sheet.addTo(bundle);
    backups.addTo(bundle);
  }

  private void addRequests(Iterable<Verification> requests) throws IOException {
    Sheet<FiledRequest> sheet = new Sheet<>("requests.csv", SheetColumns.REQUESTS, spools);
    for (Verification request : requests) {
      FiledRequest filed = new FiledRequest(request, request.fileLog(store, bundle));
      report.add(filed);
      sheet.add(filed);
    }
    sheet.addTo(bundle);
  }
}
