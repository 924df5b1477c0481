package dev.dbadesk.executor.restorepoint;

import dev.dbadesk.restoreplan.Chain;
import dev.dbadesk.restoreplan.RestoreScript;
import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The script with which a DBA puts a database back to its restore point. */
final class WayBack {
  private WayBack() {}

  static String script(UUID request, @Nullable UUID resumes, Subject database, Chain chain) {
    List<String> restores =
        new ArrayList<>(RestoreScript.of(database.name(), chain, List.of(), database.cdc()));
    restores.set(0, restores.get(0).replaceFirst(";$", ", REPLACE;"));
    String name = Quote.name(database.name());
    return """
        -- Puts the database back as it was before request %s.
        -- Everything committed since is lost. To keep a way forward, back up the log first.%s
        USE [master];
        BEGIN TRY
        IF EXISTS (SELECT 1 FROM sys.databases WHERE name = %s AND state_desc = N'ONLINE')
          ALTER DATABASE %s SET OFFLINE WITH ROLLBACK IMMEDIATE;
        %s
        ALTER DATABASE %s SET %s;
        END TRY
        BEGIN CATCH
        -- Going on would recover the database at an earlier point.
        THROW;
        END CATCH;
        """
        .formatted(
            request,
            resumes == null
                ? ""
                : "\n-- It keeps what request " + resumes + " had applied under the same tag.",
            Quote.text(database.name()),
            name,
            String.join("\n", restores),
            name,
            database.access());
  }
}
