package dev.dbadesk.messaging;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Keeps some of a worker's slots from those who hold many. An owner may take another only while it
 * holds fewer than seven for each that is free, so one who holds none can always take a free one.
 *
 * @param crowding the owners who may take no more for now
 * @param most how many items may be claimed at once, even if all turn out to have one owner
 */
record SlotShares(List<String> crowding, int most) {
  /** The owner of work that is nobody's in particular, and is never held back. */
  static final String NOBODY = "";

  private static final int HELD_FOR_EACH_FREE = 7;

  /** {@code holders} has the owner of each slot that is taken. */
  static SlotShares of(int slots, Collection<String> holders) {
    int free = Math.max(0, slots - holders.size());
    long ceiling = (long) free * HELD_FOR_EACH_FREE;
    Map<String, Long> held =
        holders.stream()
            .filter(owner -> !owner.equals(NOBODY))
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    long nearest = held.values().stream().filter(count -> count < ceiling).reduce(0L, Math::max);
    return new SlotShares(
        held.entrySet().stream()
            .filter(owner -> owner.getValue() >= ceiling)
            .map(Map.Entry::getKey)
            .toList(),
        // Each slot taken adds one to what is held, and takes seven from the ceiling.
        (int) Math.min(free, (ceiling - nearest + HELD_FOR_EACH_FREE) / (HELD_FOR_EACH_FREE + 1)));
  }
}
