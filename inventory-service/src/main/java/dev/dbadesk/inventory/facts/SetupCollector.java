package dev.dbadesk.inventory.facts;

import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;

/** Reads an instance's settings, services and startup parameters. */
@Singleton
class SetupCollector implements Collector {
  static final String AREA = "setup";

  @Override
  public String name() {
    return AREA;
  }

  @Override
  public List<String> checks() {
    return List.of();
  }

  @Override
  public List<Need> needs() {
    return List.of(Need.VIEW_SERVER_STATE, Need.VIEW_ANY_DEFINITION);
  }

  @Override
  public int rank() {
    return 15;
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    Setup setup = Setup.of(InstanceSettings.read(probe.session()));
    return transaction -> {
      FactStore.track(transaction, probe.instance(), AREA, setup);
      return List.of();
    };
  }
}
