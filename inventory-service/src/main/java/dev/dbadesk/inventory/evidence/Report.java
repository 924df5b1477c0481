package dev.dbadesk.inventory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.WireName;
import dev.dbadesk.inventory.coverage.CoverageEntry;
import dev.dbadesk.inventory.coverage.CoverageStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The HTML report. Its rows are spooled as they come, because its summary and its failures go
 * first.
 */
final class Report {
  /** Text is escaped, so only the template can hold one of these. */
  private static final Pattern PLACE = Pattern.compile("<!--([a-z-]+)-->");

  private enum Part implements WireName {
    FAILURES,
    SKIPS,
    FAULTS,
    UNPROVED,
    UNKNOWN,
    PROVED,
    ATTEMPTS,
    REQUESTS
  }

  private final Cover cover;
  private final Templates templates;
  private final Tally tally = new Tally();
  private final Map<Part, Spool> parts = new EnumMap<>(Part.class);

  Report(Cover cover, Spools spools) throws IOException {
    this.cover = cover;
    this.templates = new Templates(cover.zone());
    for (Part part : Part.values()) {
      parts.put(part, spools.open());
    }
  }

  void add(CoverageEntry entry) throws IOException {
    tally.add(entry);
    if (entry.database() == null) {
      add(Part.UNKNOWN, "instance", entry);
    } else {
      add(
          entry.status().equals(CoverageStatus.PROVED.wire()) ? Part.PROVED : Part.UNPROVED,
          "coverage",
          entry);
    }
  }

  void add(FiledAttempt filed) throws IOException {
    tally.add(filed);
    add(Part.ATTEMPTS, "attempt", filed);
    if (!filed.attempt().passed()) {
      add(filed.attempt().skipped() ? Part.SKIPS : Part.FAILURES, "failure", filed);
    }
    if (filed.evidence().fault() != null) {
      add(Part.FAULTS, "evidenceFault", filed);
    }
  }

  void add(FiledRequest filed) throws IOException {
    tally.add(filed);
    add(Part.REQUESTS, "request", filed);
    if (filed.request().failedBeforeAnyAttempt()) {
      add(Part.FAILURES, "failedRequest", filed.request());
    }
    if (filed.log().fault() != null) {
      add(Part.FAULTS, "logFault", filed);
    }
  }

  private void add(Part part, String fragment, Object item) throws IOException {
    spool(part).add(templates.row(fragment, item));
  }

  void writeTo(OutputStream out) throws IOException {
    String frame = templates.frame(cover, tally);
    Matcher place = PLACE.matcher(frame);
    int done = 0;
    while (place.find()) {
      out.write(frame.substring(done, place.start()).getBytes(UTF_8));
      spool(WireName.find(Part.class, place.group(1)).orElseThrow()).copyTo(out);
      done = place.end();
    }
    out.write(frame.substring(done).getBytes(UTF_8));
  }

  private Spool spool(Part part) {
    return requireNonNull(parts.get(part));
  }
}
