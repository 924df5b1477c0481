package dev.dbadesk.restoreplan;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives every file of a chain a path of its own on the target. */
public final class FileMoves {
  /** Two such parts leave most of a path's 260 characters to the folder. */
  private static final int MAX_PART = 48;

  private FileMoves() {}

  /**
   * One move a logical file, the primary data file first.
   *
   * @param stem starts each file's name
   * @param filesBySet each set's files, in the order of the chain and of RESTORE FILELISTONLY
   * @param takenPaths files that the target has already
   */
  public static List<Move> plan(
      String stem, List<List<DataFile>> filesBySet, Layout layout, Set<String> takenPaths) {
    Set<String> taken =
        takenPaths.stream().map(FileMoves::key).collect(Collectors.toCollection(HashSet::new));
    Map<String, Move> moves = new LinkedHashMap<>();
    for (int set = 0; set < filesBySet.size(); set++) {
      for (DataFile file :
          filesBySet.get(set).stream()
              .sorted(Comparator.comparing(listed -> listed.type() != 'D'))
              .toList()) {
        Move known = moves.get(file.logicalName());
        moves.put(
            file.logicalName(),
            known == null
                ? new Move(
                    file.logicalName(),
                    freePath(
                        layout.folderFor(file),
                        plain(stem) + "_" + plain(file.logicalName()),
                        extension(file, moves.isEmpty()),
                        taken),
                    file.type(),
                    file.sizeBytes(),
                    set)
                : new Move(
                    known.logicalName(),
                    known.path(),
                    known.type(),
                    Math.max(known.sizeBytes(), file.sizeBytes()),
                    known.firstSet()));
      }
    }
    return List.copyOf(moves.values());
  }

  private static String freePath(String folder, String name, String extension, Set<String> taken) {
    String path = ServerPaths.join(folder, name + extension);
    for (int number = 2; !taken.add(key(path)); number++) {
      path = ServerPaths.join(folder, name + "_" + number + extension);
    }
    return path;
  }

  /** Catalogs and containers are folders, and have none. */
  private static String extension(DataFile file, boolean primary) {
    return switch (file.type()) {
      case 'D' -> primary ? ".mdf" : ".ndf";
      case 'L' -> ".ldf";
      default -> "";
    };
  }

  private static String plain(String name) {
    return name.codePoints()
        .limit(MAX_PART)
        .map(
            c ->
                Character.isBmpCodePoint(c) && (Character.isLetterOrDigit(c) || c == '-') ? c : '_')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  /** Paths that might be one file count as one: a needless suffix costs nothing. */
  private static String key(String path) {
    return path.replaceAll("[\\\\/]+", "/").replaceFirst("/$", "").toLowerCase(Locale.ROOT);
  }
}
