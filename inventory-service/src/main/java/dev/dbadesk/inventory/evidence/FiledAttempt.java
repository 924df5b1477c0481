package dev.dbadesk.inventory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RestoreEvidence;
import dev.dbadesk.inventory.listing.CsvWriter;
import dev.dbadesk.inventory.listing.Listing.Column;
import dev.dbadesk.service.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * An attempt whose files are in the zip.
 *
 * @param number its place in the report, from 1
 * @param details empty unless the evidence is intact
 * @param files the paths of its files
 */
public record FiledAttempt(
    long number, Attempt attempt, Exhibit evidence, RestoreEvidence details, List<String> files) {
  private static final int BACKUPS_AT_EACH_END = 3;
  private static final int LARGEST_TABLES = 5;
  private static final RestoreEvidence NO_DETAILS =
      new RestoreEvidence(RestoreEvidence.FORMAT, List.of(), List.of(), List.of(), Map.of());
  private static final List<Column<Map.Entry<String, Long>>> ROW_COUNTS =
      List.of(new Column<>("table", Map.Entry::getKey), new Column<>("rows", Map.Entry::getValue));

  static FiledAttempt file(
      long number, Attempt attempt, ZoneId zone, ArtifactStore store, Bundle bundle)
      throws IOException {
    String sha256 = attempt.evidenceSha256();
    if (sha256 == null) {
      return new FiledAttempt(
          number,
          attempt,
          attempt.skipped() ? Exhibit.NONE : Exhibit.missing("None was stored."),
          NO_DETAILS,
          List.of());
    }
    String folder =
        FileNames.folder(
            number,
            LocalDate.ofInstant(attempt.endedAt(), zone),
            attempt.source(),
            attempt.database());
    Exhibit evidence = Exhibit.copy(store, sha256, bundle, folder + "evidence.json");
    RestoreEvidence details = NO_DETAILS;
    if (evidence.state() == Exhibit.State.INTACT) {
      Optional<RestoreEvidence> read = read(store, sha256);
      details = read.orElse(NO_DETAILS);
      evidence = read.isPresent() ? evidence : evidence.unreadable();
    }
    List<String> files = new ArrayList<>();
    for (Map.Entry<String, ZipWriter.Content> file : extracts(details).entrySet()) {
      bundle.add(folder + file.getKey(), file.getValue());
      files.add(folder + file.getKey());
    }
    Optional.ofNullable(evidence.path()).ifPresent(files::add);
    return new FiledAttempt(number, attempt, evidence, details, files);
  }

  private static Optional<RestoreEvidence> read(ArtifactStore store, String sha256)
      throws IOException {
    byte[] json = Files.readAllBytes(store.path(sha256));
    if (!Sha256.of(json).equals(sha256)) {
      throw Exhibit.changing(sha256);
    }
    try {
      return Optional.of(Json.read(json, RestoreEvidence.class))
          .filter(details -> details.format() == RestoreEvidence.FORMAT);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static Map<String, ZipWriter.Content> extracts(RestoreEvidence details) {
    Map<String, ZipWriter.Content> files = new TreeMap<>();
    if (!details.checkOutput().isEmpty()) {
      files.put("checkdb.txt", text(details.checkOutput(), "\r\n"));
    }
    if (!details.statements().isEmpty()) {
      files.put("statements.sql", text(details.statements(), "\r\nGO\r\n"));
    }
    if (!details.rowCounts().isEmpty()) {
      files.put(
          "row-counts.csv",
          out ->
              new CsvWriter<>(out, ROW_COUNTS).writeAll(details.rowCounts().entrySet().iterator()));
    }
    return files;
  }

  private static ZipWriter.Content text(List<String> parts, String ending) {
    return out -> {
      for (String part : parts) {
        out.write((part + ending).getBytes(UTF_8));
      }
    };
  }

  /** Absent if nothing was counted. */
  public @Nullable Long rows() {
    return details.rowCounts().isEmpty()
        ? null
        : details.rowCounts().values().stream().mapToLong(Long::longValue).sum();
  }

  public String rowSummary() {
    Map<String, Long> counts = details.rowCounts();
    return "%s in %s%s: %s."
        .formatted(
            Wording.count(requireNonNullElse(rows(), 0L), "row"),
            Wording.count(counts.size(), "table"),
            counts.size() > LARGEST_TABLES ? ". The largest" : "",
            counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(LARGEST_TABLES)
                .map(table -> table.getKey() + " (" + Wording.number(table.getValue()) + ")")
                .collect(Collectors.joining(", ")));
  }

  /** A chain can have thousands of logs. */
  public List<RestoreEvidence.Backup> backupExcerpt() {
    List<RestoreEvidence.Backup> all = details.backups();
    return IntStream.range(0, all.size())
        .filter(at -> at < BACKUPS_AT_EACH_END || at >= all.size() - BACKUPS_AT_EACH_END)
        .mapToObj(all::get)
        .toList();
  }

  public String folder() {
    return files.isEmpty() ? "" : FilenameUtils.getPath(files.get(0));
  }

  public List<String> checkExcerpt() {
    return CheckExcerpt.of(details.checkOutput());
  }
}
