package dev.dbadesk.portal.form;

import static dev.dbadesk.portal.form.Control.FLAG;
import static dev.dbadesk.portal.form.Control.LINES;
import static dev.dbadesk.portal.form.Control.NAMES;
import static dev.dbadesk.portal.form.Control.NUMBER;
import static dev.dbadesk.portal.form.Control.PAIRS;
import static dev.dbadesk.portal.form.Control.SELECT;
import static dev.dbadesk.portal.form.Control.TEXT;

/** The forms that restore or copy data. */
final class RestoreKinds {
  private static final Field SOURCE_DATABASES =
      SharedFields.databases().from(Pick.SOURCE_DATABASES);

  static final Kind REFRESH =
      new Kind(
              "refresh",
              "Refresh databases",
              "Replace databases with another instance's backups, keeping the target's users and permissions.",
              SharedFields.target("Overwrite on"),
              SharedFields.source("From the backups of"),
              SOURCE_DATABASES,
              SharedFields.LATEST_TIME_OR_MARK,
              SharedFields.RESTORE_INSTANT,
              SharedFields.RESTORE_CLOCK,
              SharedFields.MARK,
              SharedFields.BEFORE_MARK)
          .more(
              "The restore",
              Field.of(NAMES, "exclude", "Databases to leave out").from(Pick.SOURCE_DATABASES),
              SharedFields.DROP_FIRST,
              Field.of(FLAG, "keepCdc", "Keep change data capture"),
              Field.of(FLAG, "keepFileLocations", "Put the files where the old database has them"));

  static final Kind TABLES =
      new Kind(
              "refresh-tables",
              "Refresh tables",
              "Replace the rows of a few tables with another instance's.",
              SharedFields.target("Overwrite on"),
              SharedFields.source("Copy from"),
              SharedFields.DATABASE.required(),
              Field.of(TEXT, "sourceDatabase", "Database on the source")
                  .from(Pick.SOURCE_DATABASES)
                  .explained("Only if it has another name there."),
              Field.of(LINES, "tables", "Tables")
                  .required()
                  .like("dbo.Customer")
                  .explained("One on each line. All their present rows on the target go."))
          .more(
              "Rows to copy",
              Field.of(TEXT, "filter", "Condition for every table")
                  .wide()
                  .like("Region = 'EU'")
                  .explained("As it would follow WHERE."),
              Field.of(PAIRS, "filters", "Conditions for single tables")
                  .like("dbo.Invoice = Id > 1002")
                  .explained("One table = condition on each line, in place of the one above."));

  static final Kind VERIFY =
      new Kind(
              "verify-backups",
              "Verify backups",
              "Prove that backups restore: restore a copy, run CHECKDB and drop it.",
              SharedFields.source("Backups of"),
              SharedFields.target("Restore the copies on"),
              SOURCE_DATABASES,
              SharedFields.LATEST_TIME_OR_MARK,
              SharedFields.RESTORE_INSTANT,
              SharedFields.RESTORE_CLOCK,
              SharedFields.MARK,
              SharedFields.BEFORE_MARK)
          .more(
              "A fresh backup",
              Field.of(FLAG, "freshBackup", "Take a copy-only backup, and verify that")
                  .explained("This puts a load on the source."),
              Field.of(TEXT, "certificate", "Encrypt it with the certificate")
                  .when("freshBackup", "true"))
          .more(
              "Only a sample",
              sample(NUMBER, "count", "Databases, at most"),
              sample(NUMBER, "timeBudgetMinutes", "Time budget, in minutes"),
              sample(NUMBER, "maxSizeMb", "Largest database, in MB"),
              sample(NUMBER, "maxBackupAgeHours", "Oldest backup, in hours"),
              sample(SELECT, "order", "Order")
                  .or("", "Longest unverified first")
                  .or("random", "Random"),
              sample(NUMBER, "seed", "Seed")
                  .when("order", "random")
                  .explained("The same seed picks the same sample."));

  static final Kind FOLDER =
      new Kind(
          "restore-folder",
          "Restore a folder",
          "Restore the databases in a folder of backup files.",
          SharedFields.target("Restore on"),
          Field.of(TEXT, "backupPath", "Backup folder")
              .required()
              .from(Pick.BACKUP_ROOTS)
              .explained("As the target server sees it."),
          SharedFields.databases(),
          SharedFields.LATEST_OR_TIME,
          SharedFields.RESTORE_INSTANT,
          SharedFields.RESTORE_CLOCK,
          Field.of(FLAG, "replace", "Overwrite databases that exist"),
          SharedFields.DROP_FIRST.when("replace", "true"));

  private RestoreKinds() {}

  private static Field sample(Control control, String name, String label) {
    return Field.of(control, name, label).sentAs("sample." + name);
  }
}
