package dev.dbadesk.stack.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;

/** The requests and faults of a run, which follow from its seed alone. */
record Plan(List<Errand> errands, List<Fault> faults) {
  private static final int DOOMED_ONE_IN = 12;
  private static final int DAMAGED_ONE_IN = 4;

  static Plan of(FaultOptions options, List<String> deployTargets, List<String> restoreTargets) {
    Random random = new Random(options.seed());
    List<Errand> errands = new ArrayList<>();
    for (Errand.Kind kind :
        deal(List.of(Errand.Kind.values()), each -> each.weight, options.requests(), random)) {
      List<String> targets = kind.restores() ? restoreTargets : deployTargets;
      errands.add(
          new Errand(
              errands.size(),
              kind,
              targets.get(random.nextInt(targets.size())),
              kind.deploys() ? 2 + random.nextInt(3) : 0,
              kind.deploys()
                  ? random.nextInt(DOOMED_ONE_IN) == 0
                  : kind == Errand.Kind.VERIFY && random.nextInt(DAMAGED_ONE_IN) == 0));
    }
    Map<FaultKind, Integer> turns = new EnumMap<>(FaultKind.class);
    List<Fault> faults = new ArrayList<>();
    for (FaultKind kind :
        deal(
            options.kinds().stream().sorted().toList(),
            each -> each.weight,
            options.faults(),
            random)) {
      faults.add(
          new Fault(
              kind, turns.merge(kind, 1, Integer::sum) - 1, random.nextInt(Integer.MAX_VALUE)));
    }
    return new Plan(errands, faults);
  }

  /** Each kind once, then more in proportion to their weights, shuffled. */
  private static <K> List<K> deal(
      List<K> kinds, ToIntFunction<K> weight, int count, Random random) {
    List<K> deck = new ArrayList<>(kinds.subList(0, Math.min(count, kinds.size())));
    Map<K, Integer> dealt = new HashMap<>();
    while (deck.size() < count) {
      K next =
          Collections.min(
              kinds,
              Comparator.comparingDouble(
                  (K kind) -> (dealt.getOrDefault(kind, 0) + 2.0) / weight.applyAsInt(kind)));
      dealt.merge(next, 1, Integer::sum);
      deck.add(next);
    }
    Collections.shuffle(deck, random);
    return deck;
  }
}
