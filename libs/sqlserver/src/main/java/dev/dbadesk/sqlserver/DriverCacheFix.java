package dev.dbadesk.sqlserver;

import com.microsoft.sqlserver.jdbc.SQLServerConnection;
import java.util.Map;

/**
 * Keeps large batches from piling up in the driver.
 *
 * <p>mssql-jdbc 13.6 keeps the last hundred batches that held an opening brace, whole, in a static
 * cache with no setting. A script that loads JSON would so end up in memory all at once.
 */
final class DriverCacheFix {
  private static final int LARGE = 32 << 10;

  private DriverCacheFix() {}

  static void after(String batch) {
    if (batch.length() < LARGE || batch.indexOf('{') < 0) {
      return;
    }
    try {
      java.lang.reflect.Field cache = SQLServerConnection.class.getDeclaredField("parsedSQLCache");
      cache.setAccessible(true);
      ((Map<?, ?>) cache.get(null)).clear();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The driver has changed. Check whether it still needs this fix.", e);
    }
  }
}
