package dev.dbadesk.inventory.facts;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.service.Wording;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * One file of a database.
 *
 * @param maxBytes absent if only the disk limits it
 * @param growth such as 10%, 64.0 MB or none
 */
public record DatabaseFile(
    String name, String type, String path, long bytes, @Nullable Long maxBytes, String growth) {
  private static final long PAGE_BYTES = 8192;

  static DatabaseFile read(ResultSet row) throws SQLException {
    long most = row.getLong("max_size");
    long growth = row.getLong("growth");
    return new DatabaseFile(
        row.getString("name"),
        row.getString("type_desc"),
        requireNonNullElse(row.getString("physical_name"), ""),
        row.getLong("size") * PAGE_BYTES,
        most > 0 ? Long.valueOf(most * PAGE_BYTES) : null,
        growth == 0
            ? "none"
            : row.getBoolean("is_percent_growth")
                ? growth + "%"
                : Wording.size(growth * PAGE_BYTES));
  }
}
