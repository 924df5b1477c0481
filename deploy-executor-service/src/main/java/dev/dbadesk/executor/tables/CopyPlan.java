package dev.dbadesk.executor.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is done to the target, in one transaction.
 *
 * @param copies parents first
 * @param suspended the keys that no order can satisfy: those from other tables, and those that
 *     close a cycle
 * @param unproved the keys that the server does not vouch for, whose orphans are counted before and
 *     after
 * @param triggers those that are off meanwhile
 */
record CopyPlan(
    List<Copy> copies,
    List<ForeignKey> suspended,
    List<ForeignKey> unproved,
    List<String> triggers) {
  static final String BEGIN = "SET XACT_ABORT ON; SET LOCK_TIMEOUT 60000; BEGIN TRANSACTION;";
  static final String COMMIT = "COMMIT TRANSACTION;";

  static CopyPlan of(List<Copy> asked, List<ForeignKey> keys, List<String> triggers) {
    List<Copy> ordered = new ArrayList<>();
    Set<Copy> seen = new HashSet<>();
    asked.forEach(copy -> place(copy, asked, keys, seen, ordered));
    List<TableName> names = ordered.stream().map(copy -> copy.to().name()).toList();
    // A table that is not copied has the index -1.
    List<ForeignKey> suspended =
        keys.stream()
            .filter(
                key -> key.enabled() && names.indexOf(key.child()) <= names.indexOf(key.parent()))
            .toList();
    List<ForeignKey> unproved =
        keys.stream()
            .filter(
                key ->
                    key.enabled()
                        ? !key.trusted() && suspended.contains(key)
                        : !names.contains(key.child()))
            .toList();
    return new CopyPlan(ordered, suspended, unproved, triggers);
  }

  private static void place(
      Copy copy, List<Copy> asked, List<ForeignKey> keys, Set<Copy> seen, List<Copy> ordered) {
    if (seen.add(copy)) {
      keys.stream()
          .filter(key -> key.enabled() && key.child().equals(copy.to().name()))
          .flatMap(key -> asked.stream().filter(parent -> parent.to().name().equals(key.parent())))
          .forEach(parent -> place(parent, asked, keys, seen, ordered));
      ordered.add(copy);
    }
  }

  List<Copy> childrenFirst() {
    return IntStream.range(0, copies.size())
        .mapToObj(at -> copies.get(copies.size() - 1 - at))
        .toList();
  }

  Copy parentOf(ForeignKey key) {
    return copies.stream()
        .filter(copy -> copy.to().name().equals(key.parent()))
        .findFirst()
        .orElseThrow();
  }

  /** Switches off what would fire or cascade. */
  List<String> opening() {
    return Stream.concat(
            triggers.stream().map(trigger -> "DISABLE TRIGGER " + trigger + ";"),
            suspended.stream().map(ForeignKey::suspend))
        .toList();
  }

  List<String> closing() {
    return triggers.stream().map(trigger -> "ENABLE TRIGGER " + trigger + ";").toList();
  }

  /** For people to read, in the order in which {@link Transfer} sends them. */
  List<String> statements() {
    List<String> all = new ArrayList<>(List.of(BEGIN));
    all.addAll(opening());
    unproved.forEach(key -> all.add(key.countOrphans()));
    childrenFirst().forEach(copy -> all.add(copy.delete()));
    for (Copy copy : copies) {
      all.add(copy.describeLoad());
      all.add(copy.count());
      copy.reseed().ifPresent(all::add);
    }
    suspended.forEach(key -> all.add(key.resume()));
    unproved.forEach(key -> all.add(key.countOrphans()));
    all.add(
        "-- A row for each table into dbo.DbaDeskTableRefresh, which is created if it is missing");
    all.addAll(closing());
    all.add(COMMIT);
    return all;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    Stream.concat(suspended.stream(), unproved.stream())
        .distinct()
        .filter(key -> copies.stream().noneMatch(copy -> copy.to().name().equals(key.child())))
        .forEach(
            key ->
                notes.add(
                    "%s is not copied and refers to %s by %s. Its rows stay, and the request fails if more of them would refer to nothing."
                        .formatted(key.child(), key.parent(), key.name())));
    copies.stream()
        .map(Copy::to)
        .filter(table -> table.traits().contains(TableShape.Trait.VERSIONED))
        .forEach(
            table ->
                notes.add(
                    table.name()
                        + " is temporal: its old rows go to its history, and the new rows' periods start now."));
    return notes;
  }
}
