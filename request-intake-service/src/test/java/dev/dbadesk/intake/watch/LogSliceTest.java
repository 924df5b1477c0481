package dev.dbadesk.intake.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogSliceTest {
  @TempDir Path folder;

  private Path log(String text) throws IOException {
    return Files.writeString(folder.resolve("log.txt"), text);
  }

  @Test
  void leavesAHalfWrittenLineForTheNextCall() throws IOException {
    assertThat(LogSlice.read(log("one\ntwo\nthr"), 4, 100))
        .isEqualTo(new LogSlice("two\n", 4, 8, 11));
    assertThat(LogSlice.read(log("one\ntwo\nthr"), 8, 100)).isEqualTo(new LogSlice("", 8, 8, 11));
  }

  @Test
  void startsTheEndOfALogAtAWholeLine() throws IOException {
    assertThat(LogSlice.read(log("first line\nsecond\nthird\n"), null, 16))
        .isEqualTo(new LogSlice("second\nthird\n", 11, 24, 24));
  }

  @Test
  void splitsALongLineBetweenCharacters() throws IOException {
    String text = "a" + "€".repeat(40) + "\nend\n";
    Path log = log(text);
    StringBuilder read = new StringBuilder();
    for (int offset = 0; offset < Files.size(log); ) {
      LogSlice slice = LogSlice.read(log, offset, 17);
      assertThat(slice.next()).isGreaterThan(offset);
      read.append(slice.text());
      offset = (int) slice.next();
    }
    assertThat(read.toString()).isEqualTo(text);
  }

  @Test
  void hasNothingPastTheEnd() throws IOException {
    assertThat(LogSlice.read(log("one\n"), 99, 100)).isEqualTo(new LogSlice("", 4, 4, 4));
  }
}
