package dev.dbadesk.sandbox;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** The files that one statement reads a backup set from or writes it to, mirror by mirror. */
record Media(List<BackupFile> files, int position) {
  private static final int MOST_DEVICES = 64;
  private static final int MOST_MIRRORS = 4;

  static List<Clauses.Value> parseDevices(Parser p) {
    List<Clauses.Value> devices =
        p.list(
            () -> {
              if (!p.accept("DISK =")) {
                throw SqlError.unsupported("A backup device other than DISK");
              }
              return Clauses.value(p);
            });
    if (devices.size() > MOST_DEVICES) {
      throw SqlError.of(3205, MOST_DEVICES);
    }
    return devices;
  }

  /** Opens every stripe of one set. */
  static Media toRead(Session s, List<Clauses.Value> devices, int position) {
    Media media =
        new Media(
            members(
                devices.stream()
                    .map(device -> s.server.backupFolders.read(device.text(s)))
                    .toList()),
            position);
    int families = media.files.get(0).label().families();
    if (families > devices.size()) {
      throw SqlError.of(3132, families, devices.size());
    }
    for (BackupFile file : media.files) {
      if (!file.set(position).id().equals(media.set().id())) {
        throw SqlError.of(3232, file.device(), 1, file.label().family());
      }
    }
    return media;
  }

  private static List<BackupFile> members(List<BackupFile> files) {
    Map<Integer, BackupFile> families = new TreeMap<>();
    for (BackupFile file : files) {
      if (!file.label().id().equals(files.get(0).label().id())) {
        throw SqlError.of(3232, file.device(), 1, file.label().family());
      }
      BackupFile same = families.put(file.label().family(), file);
      if (same != null) {
        throw SqlError.of(3227, file.device(), file.label().family(), same.device());
      }
    }
    return List.copyOf(families.values());
  }

  /** Finds or formats the media set that a backup goes to. Nothing is written yet. */
  static Media toWrite(Session s, List<List<String>> mirrors, Clauses with) {
    int families = mirrors.get(0).size();
    if (mirrors.size() > MOST_MIRRORS) {
      throw SqlError.of(3214, MOST_MIRRORS);
    }
    if (mirrors.stream().anyMatch(mirror -> mirror.size() != families)) {
      throw SqlError.of(3010);
    }
    List<String> devices = mirrors.stream().flatMap(List::stream).toList();
    List<Path> paths = devices.stream().map(s.server.backupFolders::file).toList();
    for (int i = 0; i < paths.size(); i++) {
      if (paths.indexOf(paths.get(i)) < i) {
        throw SqlError.of(3201, devices.get(i), "32(The file is being used by another process.)");
      }
    }
    List<BackupFile> files = new ArrayList<>();
    if (with.has("FORMAT") || paths.stream().allMatch(path -> path.toFile().length() == 0)) {
      if (mirrors.size() > 1 && !with.has("FORMAT")) {
        throw SqlError.of(3215);
      }
      var label =
          new BackupFile.Label(
              UUID.randomUUID(),
              with.textOrNull(s, "MEDIANAME"),
              Moments.now(),
              families,
              1,
              mirrors.size(),
              with.has("COMPRESSION"),
              with.has("ENCRYPTION"));
      devices.forEach(
          device ->
              files.add(
                  new BackupFile(device, label.ofFamily(files.size() % families + 1), List.of())));
      return new Media(files, 1);
    }
    for (List<String> mirror : mirrors) {
      requireFit(s.server.backupFolders.read(mirror.get(0)), mirrors, with);
      for (BackupFile file : members(mirror.stream().map(s.server.backupFolders::read).toList())) {
        files.add(with.has("INIT") ? new BackupFile(file.device(), file.label(), List.of()) : file);
      }
    }
    if (files.stream().map(file -> file.label().id() + " " + file.count()).distinct().count() > 1) {
      throw SqlError.of(3240);
    }
    return new Media(files, files.get(0).count() + 1);
  }

  private static void requireFit(BackupFile file, List<List<String>> mirrors, Clauses with) {
    BackupFile.Label label = file.label();
    if (label.families() != mirrors.get(0).size()) {
      throw SqlError.of(3231, file.device(), label.families(), mirrors.get(0).size());
    }
    if (label.mirrors() != mirrors.size()) {
      throw SqlError.of(3240);
    }
    if (label.encrypted() != with.has("ENCRYPTION") || (label.encrypted() && !with.has("INIT"))) {
      throw SqlError.of(3095);
    }
    String conflict = label.compressed() ? "NO_COMPRESSION" : "COMPRESSION";
    if (with.has(conflict)) {
      throw SqlError.of(3098, conflict);
    }
  }

  BackupSet set() {
    return files.get(0).set(position);
  }

  void write(Session s, BackupSet set, String text) {
    for (BackupFile file : files) {
      long family = file.label().family();
      int families = file.label().families();
      String stripe =
          text.substring(
              (int) (text.length() * (family - 1) / families),
              (int) (text.length() * family / families));
      file.append(s.server.backupFolders.file(file.device()), set, stripe);
    }
  }

  List<Commit> read(Session s, SqlError ifDamaged) {
    BackupSet set = set();
    String text = files.stream().map(file -> file.data(position)).collect(Collectors.joining());
    if (text.length() < set.seal().length()) {
      throw SqlError.of(3203, files.get(0).device(), "38(Reached the end of the file.)");
    }
    if (!set.seal().fits(text)) {
      throw ifDamaged;
    }
    return List.of(Json.read(set.seal().open(s, set.id(), text), Commit[].class));
  }
}
