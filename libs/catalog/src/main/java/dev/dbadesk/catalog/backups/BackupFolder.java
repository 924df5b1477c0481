package dev.dbadesk.catalog.backups;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.RestoreTo;
import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.Chain;
import dev.dbadesk.restoreplan.Device;
import dev.dbadesk.restoreplan.ServerPaths;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The backups below a folder, known by their headers and never by their names. */
public final class BackupFolder {
  private static final int MAX_ENTRIES = 200_000;
  private static final int MAX_DEPTH = 32;

  /** Malformed media, not a tape-format backup, and an empty file. */
  private static final Set<Integer> NOT_A_BACKUP = Set.of(3241, 3242, 3243, 3254);

  private record Entry(String path, boolean file) {}

  private final Map<String, BackupSets> byDatabase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, BackupHeader> headers = new HashMap<>();
  private final List<String> passedOver = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private int entries;

  private BackupFolder() {}

  /** {@code checkpoint} is called for each file, and may throw to stop. */
  public static BackupFolder scan(Session session, String path, Runnable checkpoint)
      throws SQLException, Refusal {
    BackupFolder folder = new BackupFolder();
    folder.descend(session, path, 0, checkpoint);
    return folder;
  }

  private void descend(Session session, String path, int depth, Runnable checkpoint)
      throws SQLException, Refusal {
    // One level at a time: the procedure names no parents, and does not promise the order of its
    // rows.
    List<Entry> listing =
        session.query(
            "EXEC master.sys.xp_dirtree " + Quote.text(path) + ", 1, 1;",
            row -> new Entry(ServerPaths.join(path, row.getString(1)), row.getInt(3) == 1));
    entries += listing.size();
    if (entries > MAX_ENTRIES || depth > MAX_DEPTH) {
      throw new Refusal(
          "The folder holds over 200,000 files, or goes more than 32 deep. Name a part of it.");
    }
    for (Entry entry : listing) {
      checkpoint.run();
      if (entry.file()) {
        identify(new BackupFiles(session), entry.path());
      } else {
        descend(session, entry.path(), depth + 1, checkpoint);
      }
    }
  }

  private void identify(BackupFiles files, String path) throws SQLException {
    Device device = new Device(1, 0, path, Device.Kind.DISK);
    try {
      BackupFiles.Label label = files.label(device);
      for (BackupHeader header : files.headers(device, null)) {
        BackupSet set = header.set();
        if (set == null || DatabaseInfo.isSystem(set.database())) {
          passedOver.add(
              path
                  + (set == null
                      ? " holds a file, partial or unfinished backup"
                      : " holds a system database"));
        } else {
          headers.put(set.id(), header);
          byDatabase
              .computeIfAbsent(set.database(), name -> new BackupSets())
              .add(set, label.familyCount(), new Device(label.family(), 0, path, Device.Kind.DISK));
        }
      }
    } catch (ServerException e) {
      if (NOT_A_BACKUP.contains(e.getErrorCode())) {
        passedOver.add(path + " is not a backup");
      } else {
        unreadable.add(path + " cannot be read: " + e.getMessage());
      }
    }
  }

  public List<String> databases() {
    return List.copyOf(byDatabase.keySet());
  }

  /** Files that hold nothing to restore, each with the reason. */
  public List<String> passedOver() {
    return passedOver;
  }

  /** Files that may hold something to restore, each with the reason that it is not known. */
  public List<String> unreadable() {
    return unreadable;
  }

  public Chain chain(String database, @Nullable RestoreTo to, ZoneOffset offset) throws Refusal {
    List<BackupSet> sets = byDatabase.getOrDefault(database, new BackupSets()).all();
    if (sets.isEmpty()) {
      throw new Refusal(
          RestoreOutcome.NO_USABLE_BACKUP, "The folder has no backup of " + database + ".");
    }
    List<BackupHeader> found =
        sets.stream().map(set -> requireNonNull(headers.get(set.id()))).toList();
    List<String> servers = found.stream().map(BackupHeader::server).distinct().sorted().toList();
    // Replicas share one log chain. Copies on other servers do not, though they keep the family.
    boolean oneLineage =
        found.stream().map(BackupHeader::origin).distinct().count() == 1
            && sets.stream().map(set -> String.valueOf(set.forks().last())).distinct().count() == 1;
    if (servers.size() > 1 && !oneLineage) {
      throw new Refusal(
          "The folder has backups of different databases called %s, from %s. Name the folder of one of them."
              .formatted(database, servers));
    }
    return Chains.plan(sets.get(0).database(), Chains.timeOf(to, instant -> offset), sets);
  }
}
