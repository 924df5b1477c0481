package dev.dbadesk.verifier.folder;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.restoreplan.Chain;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** A database that a {@code restore-folder} request put in place. */
record Placed(String tag, String chain, String firstFile) {
  /** Equal for restores that give the same data. */
  static String identityOf(Chain chain) {
    return chain.sets().get(chain.sets().size() - 1).id() + " " + chain.reaches();
  }

  static Map<String, Placed> on(Handle handle, Instance target) {
    return handle
        .select(
            "SELECT database_key, tag, chain, first_file FROM placed WHERE instance = ?",
            target.name())
        .map(
            (row, context) ->
                Map.entry(
                    row.getString(1),
                    new Placed(row.getString(2), row.getString(3), row.getString(4))))
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  void store(Handle transaction, Instance target, String database) {
    transaction.execute(
        """
        INSERT INTO placed (instance, database_key, tag, chain, first_file) VALUES (?, ?, ?, ?, ?)
        ON CONFLICT (instance, database_key) DO UPDATE SET tag = excluded.tag, chain = excluded.chain, first_file = excluded.first_file
        """,
        target.name(),
        DatabaseInfo.key(database),
        tag,
        chain,
        firstFile);
  }
}
