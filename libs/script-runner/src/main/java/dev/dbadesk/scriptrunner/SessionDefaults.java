package dev.dbadesk.scriptrunner;

import dev.dbadesk.tsql.Quote;

/** A reset would roll a transaction back, so scripts that share one get the defaults by hand. */
public final class SessionDefaults {
  private SessionDefaults() {}

  public static String in(String database) {
    return """
        USE %s;
        SET ROWCOUNT 0; SET NOCOUNT OFF; SET XACT_ABORT OFF; SET IMPLICIT_TRANSACTIONS OFF;
        SET ANSI_NULLS ON; SET ANSI_PADDING ON; SET ANSI_WARNINGS ON; SET ARITHABORT ON;
        SET QUOTED_IDENTIFIER ON; SET CONCAT_NULL_YIELDS_NULL ON; SET NUMERIC_ROUNDABORT OFF;
        SET LOCK_TIMEOUT -1;"""
        .formatted(Quote.name(database));
  }
}
