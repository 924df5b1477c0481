package dev.dbadesk.portal.form;

import static dev.dbadesk.portal.form.Control.FLAG;
import static dev.dbadesk.portal.form.Control.INSTANT;
import static dev.dbadesk.portal.form.Control.LINES;
import static dev.dbadesk.portal.form.Control.NAMES;
import static dev.dbadesk.portal.form.Control.RADIO;
import static dev.dbadesk.portal.form.Control.SELECT;
import static dev.dbadesk.portal.form.Control.SQL;
import static dev.dbadesk.portal.form.Control.TEXT;

/** The forms for queries, access and upkeep. */
final class DailyKinds {
  private static final Field INSTANCE = SharedFields.target("Instance");

  static final Kind QUERY =
      new Kind(
          "query",
          "Run a query",
          "Read data with a login that cannot write, and get a spreadsheet.",
          INSTANCE,
          SharedFields.DATABASE.byDefault("master"),
          Field.of(SQL, "sql", "SQL").required().like("SELECT TOP (100) * FROM dbo.Customer"),
          Field.of(RADIO, "format", "Result").or("xlsx", "Excel workbook").or("csv", "CSV"));

  static final Kind CLONE_ACCESS =
      new Kind(
          "clone-access",
          "Clone access",
          "Give one login the roles and permissions of another, for good or for a time.",
          INSTANCE.wide(),
          Field.of(TEXT, "from", "Copy from login").required().like("CORP\\ann"),
          Field.of(TEXT, "to", "Give to login")
              .required()
              .like("CORP\\bob")
              .explained("One that does not exist is created."),
          SharedFields.databases()
              .from(Pick.TARGET_DATABASES)
              .explained("Leave it empty for all. Server access is copied either way."),
          Field.of(SELECT, "lasts", "The access lasts")
              .unsent()
              .or("", "For good")
              .or("for", "For a length of time")
              .or("until", "Until a set time"),
          Field.of(TEXT, "expiresAfter", "Length")
              .required()
              .like("30d")
              .when("lasts", "for")
              .explained("Such as 90m, 8h or 30d, from when it is given."),
          Field.of(INSTANT, "expiresAt", "Until").required().when("lasts", "until"));

  static final Kind PAUSE_JOBS =
      new Kind(
          "pause-jobs",
          "Pause Agent jobs",
          "Disable jobs for a window, and have them put back afterwards.",
          INSTANCE.wide(),
          Field.of(LINES, "jobs", "Jobs")
              .required()
              .like("ETL*")
              .explained("One name or pattern on each line. * is any text, and ? one character."),
          Field.of(SELECT, "lasts", "The pause lasts")
              .unsent()
              .or("for", "For a length of time")
              .or("until", "Until a set time"),
          Field.of(TEXT, "duration", "Length").required().like("2h 30m").when("lasts", "for"),
          Field.of(INSTANT, "until", "Until").required().when("lasts", "until"));

  static final Kind GROW_LOG =
      new Kind(
              "grow-log",
              "Grow a log",
              "Grow a transaction log in steps, ahead of heavy work.",
              INSTANCE,
              SharedFields.DATABASE.required(),
              Field.of(TEXT, "size", "Grow it to")
                  .required()
                  .like("64 GB")
                  .explained("A bare number is megabytes."))
          .more(
              "The growth",
              Field.of(TEXT, "step", "Largest step").byDefault("8000 MB"),
              Field.of(TEXT, "file", "Log file")
                  .explained(
                      "Its logical name. The size is then this file's, not the whole log's."));

  static final Kind SET_OWNER =
      new Kind(
          "set-owner",
          "Set database owners",
          "Make one login the owner of some databases, or of all.",
          INSTANCE,
          Field.of(TEXT, "owner", "New owner")
              .byDefault("sa")
              .explained("Any login but sa needs an approver, unless a DBA asks."),
          Field.of(FLAG, "allDatabases", "Every user database"),
          Field.of(NAMES, "databases", "Databases")
              .required()
              .from(Pick.TARGET_DATABASES)
              .when("allDatabases", ""));

  static final Kind APPLY_BASELINE =
      new Kind(
          "apply-baseline",
          "Apply the baseline",
          "Put right the settings that have drifted from an instance's baseline.",
          INSTANCE);

  private DailyKinds() {}
}
