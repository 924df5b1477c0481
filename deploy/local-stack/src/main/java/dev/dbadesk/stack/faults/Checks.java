package dev.dbadesk.stack.faults;

import dev.dbadesk.stack.faults.Facts.Account;
import dev.dbadesk.stack.faults.Facts.Mark;
import dev.dbadesk.stack.faults.Facts.Request;
import dev.dbadesk.stack.faults.Facts.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the violations of each {@link Check}, a sentence for each. */
final class Checks {
  private static final Comparator<Mark> RUN_ORDER =
      Comparator.comparingInt(Mark::request)
          .thenComparingInt(Mark::script)
          .thenComparingInt(Mark::half);

  /** How much of a step's work is on the target. */
  private enum Effect {
    NONE,
    PART,
    ALL
  }

  private Checks() {}

  static List<String> unended(Facts facts) {
    return facts.requests().stream()
        .filter(request -> !request.intake().atRest())
        .map(
            request ->
                "%s is %s. %s"
                    .formatted(
                        name(request), request.intake().status(), request.intake().message()))
        .toList();
  }

  static List<String> repeats(Facts facts) {
    Set<Mark> seen = new HashSet<>();
    return facts.marks().values().stream()
        .flatMap(List::stream)
        .filter(mark -> !seen.add(mark))
        .map(mark -> name(mark) + " ran more than once.")
        .distinct()
        .toList();
  }

  /** A target's requests were accepted one after another, in the order of their numbers. */
  static List<String> disorder(Facts facts) {
    Map<Integer, String> sentTo =
        facts.requests().stream()
            .map(Request::errand)
            .collect(Collectors.toMap(Errand::number, Errand::target));
    List<String> found = new ArrayList<>();
    facts
        .marks()
        .forEach(
            (target, marks) -> {
              Set<Mark> seen = new HashSet<>();
              for (int at = 0; at < marks.size(); at++) {
                Mark mark = marks.get(at);
                if (!target.equals(sentTo.get(mark.request()))) {
                  found.add(
                      "%s ran on %s, which it was not sent to.".formatted(name(mark), target));
                } else if (at > 0 && RUN_ORDER.compare(marks.get(at - 1), mark) > 0) {
                  found.add(
                      "%s ran after %s on %s."
                          .formatted(name(mark), name(marks.get(at - 1)), target));
                } else if (mark.script() > 0
                    && !seen.contains(new Mark(mark.request(), mark.script() - 1, 1))) {
                  found.add(name(mark) + " ran before the script ahead of it had ended.");
                }
                seen.add(mark);
              }
            });
    return found.stream().distinct().toList();
  }

  static List<String> falseSuccesses(Facts facts) {
    Set<Mark> marks = allMarks(facts);
    List<String> found = new ArrayList<>();
    for (Request request : facts.requests()) {
      Account said = request.intake();
      if (said.is("succeeded") && request.errand().doomed()) {
        found.add(name(request) + " succeeded, though it was made to fail.");
      }
      effects(request.errand(), marks, facts)
          .forEach(
              (step, effect) -> {
                if (effect != Effect.ALL
                    && (said.is("succeeded") || said.step(step).is("succeeded"))) {
                  found.add(
                      "%s: %s counts as succeeded, but the target shows %s of it."
                          .formatted(name(request), step, words(effect)));
                }
              });
    }
    return found;
  }

  static List<String> disagreements(Facts facts) {
    Set<Mark> marks = allMarks(facts);
    List<String> found = new ArrayList<>();
    for (Request request : facts.requests()) {
      if (request.history().size() != 1) {
        found.add("%s is in history %d times.".formatted(name(request), request.history().size()));
        continue;
      }
      Account history = request.history().get(0);
      if (!history.is(request.intake().status())) {
        found.add(
            "%s is %s, but %s in history."
                .formatted(name(request), request.intake().status(), history.status()));
      }
      Map<String, Effect> effects = effects(request.errand(), marks, facts);
      effects.forEach(
          (name, effect) -> {
            if (!fits(history.step(name), effect)) {
              found.add(
                  "%s: history has %s as %s, but the target shows %s of it."
                      .formatted(name(request), name, history.step(name).status(), words(effect)));
            }
          });
      if (isTorn(request.errand().kind(), Set.copyOf(effects.values()))) {
        found.add(name(request) + ": the target holds a part of a transaction.");
      }
    }
    return found;
  }

  static List<String> missingMail(Facts facts) {
    List<String> due = new ArrayList<>();
    for (Request request : facts.requests()) {
      Errand errand = request.errand();
      String status = request.intake().status();
      String about = ": %s %s on %s".formatted(errand.kind().wire, errand.tag(), errand.target());
      if (request.intake().atRest()) {
        due.add(
            "[DBA Desk] "
                + Character.toUpperCase(status.charAt(0))
                + status.substring(1).replace('-', ' ')
                + about);
      }
      if (errand.kind() == Errand.Kind.PAUSE && request.intake().is("succeeded")) {
        due.add("[DBA Desk] Ended" + about);
      }
    }
    return due.stream()
        .filter(subject -> !facts.mail().contains(subject))
        .map(subject -> "No mail came with the subject " + subject)
        .toList();
  }

  static List<String> leftovers(Facts facts) {
    return Stream.concat(
            facts.after().stream()
                .filter(item -> !facts.before().contains(item))
                .map(item -> "Left behind on " + item),
            facts.before().stream()
                .filter(item -> !facts.after().contains(item))
                .map(item -> "No longer on " + item))
        .toList();
  }

  private static boolean fits(Step step, Effect effect) {
    if (step.is("in-doubt")) {
      return true;
    }
    return step.is("succeeded")
        ? effect == Effect.ALL
        : effect == Effect.NONE
            || (effect == Effect.PART && step.is("failed") && step.partlyApplied());
  }

  private static boolean isTorn(Errand.Kind kind, Set<Effect> effects) {
    return (kind != Errand.Kind.PLAIN && effects.contains(Effect.PART))
        || (kind == Errand.Kind.WHOLE && effects.size() > 1);
  }

  /** By step. A verification and a pause are meant to leave nothing. */
  private static Map<String, Effect> effects(Errand errand, Set<Mark> marks, Facts facts) {
    Map<String, Effect> effects = new TreeMap<>();
    if (errand.kind() == Errand.Kind.REFRESH) {
      effects.put(
          errand.database(),
          facts.refreshed().contains(errand.number()) ? Effect.ALL : Effect.NONE);
    }
    for (int script = 0; script < errand.scripts(); script++) {
      boolean began = marks.contains(new Mark(errand.number(), script, 0));
      boolean ended = marks.contains(new Mark(errand.number(), script, 1));
      effects.put(
          Errand.scriptName(script),
          began != ended ? Effect.PART : began ? Effect.ALL : Effect.NONE);
    }
    return effects;
  }

  private static Set<Mark> allMarks(Facts facts) {
    return facts.marks().values().stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  private static String words(Effect effect) {
    return effect.name().toLowerCase(Locale.ROOT);
  }

  private static String name(Request request) {
    Errand errand = request.errand();
    return "%s, %s on %s".formatted(errand.tag(), errand.kind().label(), errand.target());
  }

  private static String name(Mark mark) {
    return Errand.scriptName(mark.script()) + " of " + Errand.tag(mark.request());
  }
}
