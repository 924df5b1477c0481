package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The header of one backup.
 *
 * @param type D, I or L, as in msdb
 * @param lineage the database's, just before the backup
 * @param flags the names of the HEADERONLY bits that are set
 */
record BackupSet(
    UUID id,
    String type,
    @Nullable String name,
    @Nullable String description,
    Origin origin,
    Lineage lineage,
    long firstLsn,
    long lastLsn,
    long start,
    long finish,
    List<String> flags,
    List<DataFile> files,
    Seal seal) {

  /** The database that was backed up. {@code tde} is the thumbprint that it is encrypted under. */
  record Origin(
      String server,
      String user,
      String database,
      String guid,
      String created,
      int version,
      String recovery,
      int containment,
      @Nullable String tde) {}

  private boolean crossesFork() {
    return type.equals("L") && lineage.parentFork() != null && firstLsn <= lineage.forkPoint();
  }

  /** The fork that a database is on once it has the part of this backup below an LSN. */
  UUID forkAt(long lsn) {
    return crossesFork() && lsn <= lineage.forkPoint()
        ? Objects.requireNonNull(lineage.parentFork())
        : lineage.fork();
  }

  long pages() {
    return seal.size() / DataFile.PAGE + 1;
  }

  /** Under the names of both HEADERONLY and msdb's backupset. */
  Facts facts(int position) {
    boolean differential = type.equals("I");
    int kind = differential ? 5 : type.equals("L") ? 2 : 1;
    int major = Machine.major(origin.version());
    Facts facts = new Facts();
    flags.forEach(flag -> facts.put(flag, true));
    return facts
        .put("BackupSetGUID backup_set_uuid", id)
        .put("Position", position)
        .put("BackupName name", name)
        .put("BackupDescription description", description)
        .put("type", type)
        .put("BackupType", kind)
        .put("DeviceType", 2)
        .put(
            "BackupTypeDescription",
            differential ? "Database Differential" : kind == 2 ? "Transaction Log" : "Database")
        .put("ServerName MachineName", origin.server())
        .put("UserName", origin.user())
        .put("DatabaseName", origin.database())
        .put("BindingID database_guid", origin.guid())
        .put("DatabaseCreationDate", origin.created())
        .put("DatabaseVersion", origin.version())
        .put("RecoveryModel", origin.recovery().replace('_', '-'))
        .put("Containment", origin.containment())
        .put("FirstLSN CheckpointLSN", firstLsn)
        .put("LastLSN", lastLsn)
        .put("DatabaseBackupLSN", lineage.baseLsn())
        .put("DifferentialBaseLSN", differential ? lineage.baseLsn() : null)
        .put("DifferentialBaseGUID", differential ? lineage.baseId() : null)
        .put("FamilyGUID", lineage.family())
        .put("FirstRecoveryForkID first_recovery_fork_guid", forkAt(firstLsn))
        .put("RecoveryForkID last_recovery_fork_guid", lineage.fork())
        .put("ForkPointLSN", crossesFork() ? lineage.forkPoint() : null)
        .put("BackupStartDate", Moments.local(start))
        .put("BackupFinishDate", Moments.local(finish))
        .put("LastValidRestoreTime", kind == 2 ? Moments.local(finish) : null)
        .put("TimeZone", Moments.zoned(start).getOffset().getTotalSeconds() / 900)
        .put("BackupSize", seal.size())
        .put("CompressedBackupSize", seal.compressed() ? seal.length() * 3 / 4 : seal.size())
        .put("Compressed", seal.compressed())
        .put("KeyAlgorithm", seal.algorithm())
        .put("EncryptorType", seal.encryptorType())
        .put("EncryptorThumbprint", seal.encryptor() == null ? null : Text.bytes(seal.encryptor()))
        .put("SoftwareVersionMajor software_major_version", major)
        .put("CompatibilityLevel", major * 10)
        .put("SoftwareVersionMinor CodePage", 0)
        .put("SoftwareVersionBuild", 1000)
        .put("Collation collation_name", Machine.COLLATION)
        .put("SortOrder", 52)
        .put("UnicodeLocaleId", 1033);
  }

  /** Under the names of both FILELISTONLY and msdb's backupfile. */
  Facts facts(DataFile file) {
    return new Facts()
        .put("LogicalName", file.name())
        .put("PhysicalName", file.path())
        .put("Type file_type", file.type())
        .put("FileGroupName", file.group())
        .put("Size file_size", file.bytes())
        .put("MaxSize", 35_184_372_080_640L)
        .put("FileId file_number", file.id())
        .put("UniqueId file_guid", file.guid())
        .put("CreateLSN DropLSN ReadOnlyLSN ReadWriteLSN state", 0)
        .put("IsPresent", true)
        .put(
            "BackupSizeInBytes backup_size",
            file.id() == (type.equals("L") ? 2 : 1) ? seal.size() : 0)
        .put("TDEThumbprint", origin.tde() == null ? null : Text.bytes(origin.tde()));
  }
}
