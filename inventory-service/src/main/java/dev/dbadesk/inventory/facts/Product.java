package dev.dbadesk.inventory.facts;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.estate.Build;
import dev.dbadesk.inventory.health.Release;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is installed.
 *
 * @param release such as SQL Server 2022
 * @param patchLevel such as RTM CU14
 * @param update the number of its knowledge base article
 * @param managed whether it is a cloud service, whose version number says nothing of its patches
 */
public record Product(
    @Nullable String serverName,
    @Nullable String machine,
    @Nullable String release,
    String version,
    String patchLevel,
    @Nullable String update,
    String edition,
    @Nullable String collation,
    boolean clustered,
    boolean managed)
    implements Tracked {
  /** Engine editions above this are Azure's and Fabric's. */
  private static final int EXPRESS = 4;

  static Product read(ResultSet row) throws SQLException {
    String version = row.getString("version");
    boolean managed = row.getInt("engine_edition") > EXPRESS;
    return new Product(
        row.getString("server_name"),
        row.getString("machine"),
        managed ? null : Build.parse(version).flatMap(Release::of).map(Release::name).orElse(null),
        version,
        (requireNonNullElse(row.getString("product_level"), "")
                + " "
                + requireNonNullElse(row.getString("update_level"), ""))
            .strip(),
        row.getString("update_reference"),
        row.getString("edition"),
        row.getString("collation_name"),
        row.getInt("is_clustered") == 1,
        managed);
  }

  @Override
  public Map<String, String> properties() {
    return Tracked.of(
        "serverName",
        serverName,
        "machine",
        machine,
        "version",
        version,
        "patchLevel",
        patchLevel,
        "edition",
        edition,
        "collation",
        collation,
        "clustered",
        clustered);
  }
}
