package dev.dbadesk.inventory.serverlist;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Reads a list of servers, one to a line, or a table of them under a header. */
final class TextList {
  /** Comments, Excel's hint, and what sqlcmd and PowerShell print round a table. */
  private static final Pattern NOISE =
      Pattern.compile("(?i)[\\s,;|\"=-]*|(#|--|//|sep=).*|\\(\\d+ rows? affected\\)");

  private static final Pattern COMMENT = Pattern.compile("\\s(#|--|//).*");
  private static final List<String> SERVER_HEADERS =
      List.of(
          "servername",
          "sqlinstance",
          "serverinstance",
          "server",
          "sqlserver",
          "address",
          "host",
          "hostname",
          "computername",
          "instance",
          "instancename",
          "name",
          "servers",
          "instances");
  private static final String DELIMITERS = "\t;,|";
  private static final int LINES_TO_FIND_HEADER = 5;

  private record Line(int number, String text) {}

  private record Header(int line, char delimiter, List<String> names) {
    long width() {
      return names.stream().filter(name -> !name.isEmpty()).count();
    }

    int server() {
      return column(SERVER_HEADERS);
    }

    int column(List<String> wanted) {
      return wanted.stream().mapToInt(names::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
    }
  }

  private TextList() {}

  static ServerList read(String text) {
    List<String> all = text.replaceAll("\\p{Cf}", "").replaceAll("\\p{Zs}", " ").lines().toList();
    List<Line> lines =
        IntStream.range(0, all.size())
            .mapToObj(at -> new Line(at + 1, all.get(at)))
            .filter(line -> !NOISE.matcher(line.text().strip()).matches())
            .toList();
    Header header =
        lines.stream()
            .limit(LINES_TO_FIND_HEADER)
            .flatMap(line -> header(line).stream())
            .max(Comparator.comparingLong(Header::width))
            .orElse(null);
    ServerList list = new ServerList(new ArrayList<>(), new ArrayList<>());
    for (Line line : lines) {
      if (header != null && line.number() < header.line()) {
        list.leftOut().add("Line " + line.number() + " is above the header.");
      } else if (header == null || line.number() > header.line()) {
        (header == null || header.names().size() == 1
                ? plain(line.text())
                : row(line.text(), header))
            .ifPresentOrElse(
                list.entries()::add,
                () ->
                    list.leftOut()
                        .add(
                            "Line "
                                + line.number()
                                + " is not one server's address. "
                                + ServerList.FORMS));
      }
    }
    return list;
  }

  private static Optional<Header> header(Line line) {
    char delimiter =
        (char)
            DELIMITERS
                .chars()
                .filter(each -> line.text().indexOf(each) >= 0)
                .findFirst()
                .orElse('\t');
    List<String> names =
        cells(line.text(), delimiter).stream()
            .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[ _:]", ""))
            .toList();
    return Optional.of(new Header(line.number(), delimiter, names))
        .filter(header -> header.server() >= 0);
  }

  private static Optional<ServerList.Entry> plain(String line) {
    String bare =
        COMMENT
            .matcher(line)
            .replaceFirst("")
            .replaceAll("[\"'\u2018\u2019\u201C\u201D]", "")
            .replace('\t', ',')
            .replace(';', ',')
            .replaceAll("^[ ,]+|(?<![ ,])[ ,]+$", "");
    return Address.parse(bare).map(address -> new ServerList.Entry(address, "", List.of()));
  }

  private static Optional<ServerList.Entry> row(String line, Header header) {
    List<String> cells = new ArrayList<>(cells(line, header.delimiter()));
    int server = header.server();
    // An address whose port was not quoted has spilled into the next cell.
    if (cells.size() > header.names().size() && cells.get(server + 1).matches("\\d+")) {
      String port = cells.remove(server + 1);
      cells.set(server, cells.get(server) + "," + port);
    }
    String address = cell(cells, server);
    int instanceColumn = header.column(List.of("instancename", "instance"));
    String instance = instanceColumn == server ? "" : cell(cells, instanceColumn);
    if (instance.contains("\\")) {
      address = instance;
    } else if (!instance.isEmpty()
        && !instance.equalsIgnoreCase(address)
        && !instance.matches("(?i)\\(?default\\)?")
        && !address.contains("\\")) {
      address = address.replaceFirst("^[^,]*", "$0" + Matcher.quoteReplacement("\\" + instance));
    }
    String port = cell(cells, header.column(List.of("port", "tcpport")));
    String environment = cell(cells, header.column(List.of("environment", "env")));
    return Address.parse(port.isEmpty() || address.contains(",") ? address : address + "," + port)
        .map(found -> new ServerList.Entry(found, environment, List.of()));
  }

  private static String cell(List<String> cells, int at) {
    return at < 0 || at >= cells.size() || cells.get(at).equals("NULL") ? "" : cells.get(at);
  }

  /** None, if its quotes do not pair. */
  private static List<String> cells(String line, char delimiter) {
    try (CSVParser parser =
        CSVParser.parse(
            line,
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get())) {
      return parser.stream().flatMap(cells -> cells.stream()).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
