package dev.dbadesk.catalog.backups;

import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.Device;
import dev.dbadesk.restoreplan.Media;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Backup sets put together from rows that each name one of their devices. */
public final class BackupSets {
  private final Map<String, BackupSet> byId = new LinkedHashMap<>();

  /** A second device of one family is a mirror of the first, whatever the row says. */
  public void add(BackupSet set, int familyCount, Device device) {
    List<Device> devices =
        new ArrayList<>(
            byId.containsKey(set.id()) ? byId.get(set.id()).media().devices() : List.of());
    if (devices.stream().noneMatch(known -> known.path().equals(device.path()))) {
      devices.add(
          new Device(
              device.family(),
              (int) devices.stream().filter(known -> known.family() == device.family()).count(),
              device.path(),
              device.kind()));
    }
    byId.put(set.id(), set.withMedia(new Media(set.media().position(), familyCount, devices)));
  }

  public List<BackupSet> all() {
    return List.copyOf(byId.values());
  }
}
