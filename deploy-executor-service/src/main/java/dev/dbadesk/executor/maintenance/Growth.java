package dev.dbadesk.executor.maintenance;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.GrowLogPayload;
import dev.dbadesk.service.Wording;
import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sizes through which one log file is to grow. There are none if the log is large enough. */
record Growth(String database, String file, List<Long> sizesMb) {
  private static final int MAX_STEPS = 1_000;

  /**
   * A log uses its files one after another, so unless a file is named the first takes all the
   * growth.
   */
  static Growth plan(String database, List<LogFile> files, GrowLogPayload asked) throws Refusal {
    LogFile file = asked.file() == null ? files.get(0) : named(files, asked.file());
    long others =
        asked.file() == null ? files.stream().mapToLong(LogFile::pages).sum() - file.pages() : 0;
    long goal = asked.sizeMb() - others / LogFile.PAGES_PER_MB;
    if (file.hasReached(goal)) {
      return new Growth(database, file.name(), List.of());
    }
    if (goal > file.limitMb()) {
      throw new Refusal(
              "%s would have to reach %s, and its maximum size is %s. Ask for less, or have its MAXSIZE raised."
                  .formatted(file.name(), LogFile.words(goal), LogFile.words(file.limitMb())))
          .about("size");
    }
    long size = file.pages() / LogFile.PAGES_PER_MB;
    if (goal - size > asked.stepMb() * MAX_STEPS) {
      throw new Refusal(
              "It would take over " + Wording.number(MAX_STEPS) + " steps. Give a larger step.")
          .about("step");
    }
    List<Long> sizes = new ArrayList<>();
    while (size < goal) {
      size = Math.min(goal, size + asked.stepMb());
      sizes.add(size);
    }
    return new Growth(database, file.name(), sizes);
  }

  static LogFile named(List<LogFile> files, String name) throws Refusal {
    return Stream.concat(
            files.stream().filter(file -> file.name().equals(name)),
            files.stream().filter(file -> file.name().equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                        "There is no log file "
                            + name
                            + ". The log's files are "
                            + files.stream().map(LogFile::name).collect(Collectors.joining(", "))
                            + ".")
                    .about("file"));
  }

  /** Refuses unless all the growth that is left fits, with {@code keepFreeMb} to spare. */
  void requireRoom(LogFile now, long freeMb, long keepFreeMb) throws Refusal {
    long needed = sizesMb.get(sizesMb.size() - 1) - now.pages() / LogFile.PAGES_PER_MB;
    if (needed + keepFreeMb > freeMb) {
      throw new Refusal(
              "Not enough free space: %s needs %s more, its volume has %s free, and the desk leaves %s. Make room, or ask for less."
                  .formatted(
                      file,
                      LogFile.words(needed),
                      LogFile.words(freeMb),
                      LogFile.words(keepFreeMb)))
          .about("size");
    }
  }

  String stepName(long mb) {
    return file + " to " + LogFile.words(mb);
  }

  /** The size is absolute, so the statement cannot add a step twice. */
  String statement(long mb) {
    return "ALTER DATABASE %s MODIFY FILE (NAME = %s, SIZE = %sMB);"
        .formatted(Quote.name(database), Quote.text(file), mb);
  }
}
