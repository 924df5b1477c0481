package dev.dbadesk.tsql;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The statements known to refuse a user transaction. No such list is complete. */
final class NonTransactional {
  private static final Set<String> PROCEDURES =
      Set.of(
          "sp_addlinkedserver",
          "sp_droplinkedserver",
          "sp_dropserver",
          "sp_addlinkedsrvlogin",
          "sp_droplinkedsrvlogin",
          "sp_addsubscription",
          "sp_dropsubscription",
          "sp_adddistributor",
          "sp_dropdistributor",
          "sp_adddistpublisher",
          "sp_dropdistpublisher",
          "sp_serveroption",
          "sp_replicationdboption",
          "sp_fulltext_database",
          "sp_fulltext_catalog",
          "sp_fulltext_table",
          "sp_fulltext_column",
          "sp_fulltext_service");

  private NonTransactional() {}

  static boolean isProcedure(String lowerCaseName) {
    return PROCEDURES.contains(lowerCaseName);
  }

  /** The name of such a statement, if the current token, which is the keyword, shows one. */
  static @Nullable String statementAt(String keyword, TokenWindow tokens) {
    return switch (keyword) {
      case "CREATE", "ALTER", "DROP" -> definition(keyword, tokens);
      case "BACKUP", "RESTORE" -> backup(keyword, tokens.keyword(1));
      case "RECONFIGURE", "KILL" -> keyword;
      case "RESUMABLE", "MEMORY_OPTIMIZED" -> tokens.reads(1, "=", "ON") ? keyword + " = ON" : null;
      default -> null;
    };
  }

  /** Keys and certificates are backed up by other machinery, and headers are only read. */
  private static @Nullable String backup(String verb, String object) {
    return switch (object) {
      case "DATABASE", "LOG", "VERIFYONLY", "SERVER", "GROUP" -> verb + " " + object;
      default -> null;
    };
  }

  private static @Nullable String definition(String verb, TokenWindow tokens) {
    if (tokens.reads(1, "DATABASE")) {
      boolean objectInDatabase =
          tokens.reads(2, "SCOPED", "CONFIGURATION")
              || tokens.reads(2, "SCOPED", "CREDENTIAL")
              || tokens.reads(2, "ENCRYPTION", "KEY")
              || tokens.reads(2, "AUDIT", "SPECIFICATION");
      return objectInDatabase ? null : verb + " DATABASE";
    }
    String object = tokens.keyword(1) + " " + tokens.keyword(2);
    return switch (object) {
      case "FULLTEXT CATALOG", "FULLTEXT INDEX", "EVENT SESSION", "SERVER AUDIT" ->
          verb + " " + object;
      default -> null;
    };
  }
}
