package dev.dbadesk.inventory.facts;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.inventory.health.PatchLevel;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/** Reads the version and edition, and judges the patch level. */
@Singleton
class ProductCollector implements Collector {
  static final String AREA = "product";

  @Override
  public String name() {
    return AREA;
  }

  @Override
  public List<String> checks() {
    return List.of(PatchLevel.CHECK);
  }

  @Override
  public List<Need> needs() {
    return List.of();
  }

  @Override
  public int rank() {
    return 10;
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    Product product = probe.session().query(SqlText.of("facts-instance"), Product::read).get(0);
    return transaction -> {
      FactStore.track(transaction, probe.instance(), AREA, product);
      return product.managed()
          ? List.of()
          : PatchLevel.judge(
              product.version(),
              probe.instance().fleet().health(),
              LocalDate.ofInstant(probe.at(), ZoneOffset.UTC));
    };
  }
}
