package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of an error log.
 *
 * @param around the search for what its instance logged in the minutes around it
 */
public record LogRow(JsonNode line, List<Piece> pieces, Link around) {
  private static final Duration MARGIN = Duration.ofMinutes(2);

  /** A run of the text, which is or is not what was searched for. */
  public record Piece(String text, boolean found) {}

  static LogRow of(JsonNode line, String sought, ZoneId zone) {
    Instant at = Instant.parse(line.path("at").asText());
    return new LogRow(
        line,
        pieces(line.path("text").asText(), sought),
        Link.to(FleetSection.ROOT)
            .slash("error-logs")
            .with("instance", line.path("instance").asText())
            .with("from", Period.clock(at.minus(MARGIN), zone))
            .with("to", Period.clock(at.plus(MARGIN).plusSeconds(60), zone)));
  }

  static List<Piece> pieces(String text, String sought) {
    List<Piece> pieces = new ArrayList<>();
    int done = 0;
    Matcher match =
        Pattern.compile(sought, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
            .matcher(text);
    while (!sought.isEmpty() && match.find()) {
      pieces.add(new Piece(text.substring(done, match.start()), false));
      pieces.add(new Piece(match.group(), true));
      done = match.end();
    }
    pieces.add(new Piece(text.substring(done), false));
    return pieces;
  }
}
