package dev.dbadesk.restoreplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileMovesTest {
  private static final Layout LINUX = new Layout("/data/", "/logs", Map.of(), Map.of());
  private static final DataFile MAIN = new DataFile("main", "D:\\Data\\s.mdf", 'D', 10);
  private static final DataFile LOG = new DataFile("log", "L:\\Logs\\s.ldf", 'L', 5);

  @Test
  void everyKindOfFileMovesAndThePrimaryIsFirst() {
    List<DataFile> files =
        List.of(
            LOG,
            MAIN,
            new DataFile("more", "E:\\s.ndf", 'D', 1),
            new DataFile("words", "E:\\ft", 'F', 1),
            new DataFile("blobs", "E:\\fs", 'S', 1));
    assertThat(FileMoves.plan("c", List.of(files), LINUX, Set.of()))
        .extracting(Move::path)
        .containsExactly(
            "/data/c_main.mdf",
            "/data/c_more.ndf",
            "/logs/c_log.ldf",
            "/data/c_words",
            "/data/c_blobs");
  }

  @Test
  void aFileIsMovedByTheSetThatAddsItAndSizedAtItsLargest() {
    List<List<DataFile>> files =
        List.of(List.of(MAIN), List.of(new DataFile("main", "", 'D', 30), LOG), List.of(MAIN, LOG));
    assertThat(FileMoves.plan("c", files, LINUX, Set.of()))
        .containsExactly(
            new Move("main", "/data/c_main.mdf", 'D', 30, 0),
            new Move("log", "/logs/c_log.ldf", 'L', 5, 1));
  }

  @Test
  void rootsMapSomeFilesAndTheDefaultsTakeTheRest() {
    Layout layout = new Layout("/data", "/logs", Map.of("d:\\", "/mnt/d"), Map.of());
    assertThat(FileMoves.plan("c", List.of(List.of(MAIN, LOG)), layout, Set.of()))
        .extracting(Move::path)
        .containsExactly("/mnt/d/Data/c_main.mdf", "/logs/c_log.ldf");
  }

  @Test
  void oddNamesStayInTheFolderAndApart() {
    List<DataFile> files =
        Stream.of("../x", "..\\x", "..:X", "y".repeat(127) + "1", "y".repeat(127) + "2")
            .map(name -> new DataFile(name, "/a/b", 'S', 1))
            .toList();
    assertThat(
            FileMoves.plan(
                "a/b",
                List.of(files),
                new Layout("D:\\Data", "L:\\", Map.of(), Map.of()),
                Set.of("d:/data//a_b____x")))
        .extracting(move -> move.path().toLowerCase(Locale.ROOT))
        .hasSize(5)
        .doesNotHaveDuplicates()
        .doesNotContain("d:\\data\\a_b____x")
        .allMatch(path -> path.matches("d:\\\\data\\\\\\w{1,100}"));
  }
}
