package dev.dbadesk.inventory.errorlog;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogReaderTest {
  private static final LocalDateTime START = LocalDateTime.parse("2026-11-01T01:30");

  /** A log whose files are lists. */
  private static final class Log implements LogFiles {
    final List<List<Map.Entry<LocalDateTime, String>>> files = new ArrayList<>();
    final List<String> written = new ArrayList<>();
    LocalDateTime now = START;
    boolean cycleAfterCurrent;
    int currentReads;

    Log() {
      cycle();
    }

    void cycle() {
      files.add(0, new ArrayList<>());
      write("header " + files.size());
    }

    void write(String text) {
      files.get(0).add(Map.entry(now, text));
      written.add(text);
    }

    @Override
    public List<Archive> archives() {
      return IntStream.range(1, files.size()).mapToObj(number -> new Archive(number, "")).toList();
    }

    @Override
    public void read(int file, LocalDateTime since, Sink sink) {
      files.get(file).stream()
          .filter(line -> !line.getKey().isBefore(since))
          .forEach(line -> sink.accept(line.getKey(), "spid1", line.getValue()));
      if (file == 0 && cycleAfterCurrent && ++currentReads == 2) {
        cycle();
      }
    }
  }

  private final Log log = new Log();

  private static List<String> texts(LogReader.News news) {
    return news.lines().stream().map(LogLine::text).toList();
  }

  private UUID mark() throws SQLException {
    return new LogReader(log, 1).latest(START).lines().get(0).digest();
  }

  @Test
  void everyLineIsReadOnceWhateverRepeatsCyclesAndClockChangesComeBetween() throws SQLException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Log busy = new Log();
      LogReader reader = new LogReader(busy, 7);
      Instant desk = Instant.EPOCH;
      Mark mark = new Mark(1, START, reader.latest(START).lines().get(0).digest(), desk, desk);
      List<String> read = new ArrayList<>(busy.written);
      for (int round = 0; round < 10; round++) {
        if (random.nextInt(3) == 0) {
          busy.now = busy.now.minusMinutes(random.nextBoolean() ? 60 : 600);
        }
        for (int step = random.nextInt(20); step > 0; step--) {
          switch (random.nextInt(6)) {
            case 0 -> busy.cycle();
            case 1 -> {
              busy.now = busy.now.plusMinutes(20);
              desk = desk.plusSeconds(1_200);
            }
            default -> busy.write("line " + random.nextInt(2));
          }
        }
        LogReader.News news;
        do {
          news = reader.after(mark.digest(), mark.since(busy.now, desk));
          assertThat(news.gap()).isFalse();
          read.addAll(texts(news));
          for (LogLine line : news.lines()) {
            mark =
                new Mark(0, line.time(), line.digest(), desk, news.behind() ? mark.readAt() : desk);
          }
        } while (news.behind());
      }
      assertThat(read).as("seed %s", seed).isEqualTo(busy.written);
    }
  }

  @Test
  void theSameLineInBothRoundsOfARepeatedHourIsReadTwice() throws SQLException {
    LogReader reader = new LogReader(log, 10);
    LocalDateTime twice = START.plusMinutes(1);
    log.now = twice;
    log.write("same");
    UUID first = mark();
    log.now = twice.plusMinutes(20);
    log.write("between");
    log.now = twice;
    log.write("same");
    assertThat(texts(reader.after(first, START))).containsExactly("between", "same");
    assertThat(reader.after(mark(), START).lines()).isEmpty();
  }

  @Test
  void aTwinOfTheLastLineInANewFileIsNotTakenForIt() throws SQLException {
    LocalDateTime twice = START.plusHours(5);
    log.now = twice;
    log.write("same");
    UUID mark = mark();
    log.now = twice.minusMinutes(50);
    log.cycle();
    log.now = twice;
    log.write("same");
    assertThat(texts(new LogReader(log, 10).after(mark, START)))
        .containsExactly("header 2", "same");
  }

  @Test
  void aCycleInTheMiddleOfReadingRepeatsNothing() throws SQLException {
    UUID mark = mark();
    log.cycle();
    log.cycleAfterCurrent = true;
    assertThat(texts(new LogReader(log, 10).after(mark, START)))
        .containsExactly("header 2", "header 3");
  }

  @Test
  void aFirstCollectionTakesOnlyTheNewestLines() throws SQLException {
    log.write("a");
    log.write("b");
    log.cycle();
    assertThat(texts(new LogReader(log, 2).latest(START))).containsExactly("b", "header 2");
  }

  @Test
  void aFileThatWasCycledAwayIsAGap() throws SQLException {
    UUID mark = mark();
    log.cycle();
    log.files.remove(1);
    LogReader.News news = new LogReader(log, 10).after(mark, START);
    assertThat(news.gap()).isTrue();
    assertThat(texts(news)).containsExactly("header 2");
  }
}
