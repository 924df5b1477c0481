package dev.dbadesk.inventory.facts;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.events.Json;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import dev.dbadesk.service.Wording;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** A row of the list of databases. */
public record DatabaseEntry(@JsonUnwrapped DatabaseFacts facts, Instant collectedAt) {
  public static final Listing<DatabaseEntry> LISTING =
      new Listing<>(
          "databases",
          Condition.of(
              "SELECT facts, (SELECT at FROM collected AS c WHERE c.instance = d.instance AND collector = 'databases') AS collected_at FROM database_fact AS d"),
          (row, context) ->
              new DatabaseEntry(
                  Json.read(row.getString("facts"), DatabaseFacts.class),
                  row.getTimestamp("collected_at").toInstant()),
          List.of(
              Filter.instance("instance", "instance", "environment"),
              Filter.text("database", "name"),
              Filter.search("the name", "name"),
              Filter.text("state", "state"),
              Filter.text("recoveryModel", "recovery_model"),
              Filter.text("owner", "owner")),
          List.of(
              Listing.Key.text("instance", entry -> entry.facts().instance()),
              Listing.Key.text("name", entry -> entry.facts().name())),
          Listing.Direction.ASC,
          List.of(
              column("instance", DatabaseFacts::instance),
              column("environment", DatabaseFacts::environment),
              column("name", DatabaseFacts::name),
              column("state", DatabaseFacts::state),
              column("owner", DatabaseFacts::owner),
              column("recoveryModel", DatabaseFacts::recoveryModel),
              column("compatibilityLevel", DatabaseFacts::compatibilityLevel),
              column("collation", DatabaseFacts::collation),
              column("readOnly", DatabaseFacts::readOnly),
              column("createdAt", DatabaseFacts::createdAt),
              column("sizeBytes", DatabaseFacts::sizeBytes),
              column("logBytes", DatabaseFacts::logBytes),
              column(
                  "files",
                  facts ->
                      facts.files().stream()
                          .map(file -> file.path() + " (" + Wording.size(file.bytes()) + ")")
                          .collect(Collectors.joining("; "))),
              column("lastFullBackup", DatabaseFacts::lastFullBackup),
              column("lastDifferentialBackup", DatabaseFacts::lastDifferentialBackup),
              column("lastLogBackup", DatabaseFacts::lastLogBackup),
              column(
                  "lastGoodCheckDb",
                  facts -> facts.checkDbKnown() ? facts.lastGoodCheckDb() : "unknown"),
              new Column<>("collectedAt", DatabaseEntry::collectedAt)));

  private static Column<DatabaseEntry> column(String header, Listing.Cell<DatabaseFacts> cell) {
    return new Column<>(header, entry -> cell.of(entry.facts()));
  }
}
