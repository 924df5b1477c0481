package dev.dbadesk.portal.preview;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps of a preview what one page can show, however large it is, and counts the rest. */
final class Digest implements PreviewParser.Listener {
  static final int MOST_ITEMS = 200;
  private static final int MOST_ENTRIES = 200;

  /** The items of one group so far. */
  private static final class Tally {
    final List<Preview.Item> shown = new ArrayList<>();
    long total;
    long problems;
    int notable;
  }

  private record Reading(Group group, JsonNode about, Excerpt excerpt) {}

  private final ObjectNode facts = JsonNodeFactory.instance.objectNode();
  private final Map<String, Preview.Some<Object>> lists = new HashMap<>();
  private final Map<Group, Tally> groups = new EnumMap<>(Group.class);

  /** Names only, of 25,000 scripts at most. */
  private final Set<String> skipped = new HashSet<>();

  private final Review review = new Review();
  private final Allowance ordinary = new Allowance(4_000, 400_000);
  private final Allowance reserve = new Allowance(1_000, 100_000);

  private @Nullable Reading reading;

  @Override
  public void fact(String name, JsonNode value) {
    facts.set(name, value);
  }

  @Override
  public void entry(String list, JsonNode value) {
    if (list.equals("findings")) {
      review.add(value);
      return;
    }
    if (list.equals("skipped")) {
      skipped.add(value.path("name").asText());
    }
    Preview.Some<Object> before =
        lists.getOrDefault(list, new Preview.Some<>(new ArrayList<>(), 0));
    if (before.total() < MOST_ENTRIES) {
      before.shown().add(value.isTextual() ? value.asText() : value);
    }
    lists.put(list, new Preview.Some<>(before.shown(), before.total() + 1));
  }

  @Override
  public void item(Group group, JsonNode about) {
    endItem();
    String name = about.path("name").asText();
    if (group == Group.SCRIPTS && skipped.contains(name)) {
      return;
    }
    boolean listed = tally(group).total < MOST_ITEMS;
    reading =
        new Reading(
            group,
            about,
            new Excerpt(name, review, listed ? ordinary : new Allowance(0, 0), reserve));
  }

  @Override
  public void batch(JsonNode about) {
    if (reading != null) {
      reading.excerpt().batch(about);
    }
  }

  @Override
  public void jump(JsonNode jump) {
    if (reading != null) {
      reading.excerpt().jump(jump);
    }
  }

  @Override
  public void text(String piece) {
    if (reading != null) {
      reading.excerpt().text(piece);
    }
  }

  Preview finish() {
    endItem();
    return new Preview(
        facts,
        lists,
        review.bySeverity(),
        groups.entrySet().stream()
            .map(
                group ->
                    new Preview.Part(
                        group.getKey().title(),
                        new Preview.Some<>(group.getValue().shown, group.getValue().total),
                        group.getValue().problems))
            .toList());
  }

  private Tally tally(Group group) {
    return groups.computeIfAbsent(group, unseen -> new Tally());
  }

  /** Past the first items, only those with a finding or a problem are kept. */
  private void endItem() {
    if (reading == null) {
      return;
    }
    Tally tally = tally(reading.group());
    JsonNode about = reading.about();
    boolean problem = Preview.Item.isProblem(about);
    tally.total++;
    tally.problems += problem ? 1 : 0;
    if (tally.total <= MOST_ITEMS
        || ((problem || !reading.excerpt().findings().isEmpty()) && tally.notable++ < MOST_ITEMS)) {
      tally.shown.add(
          reading
              .excerpt()
              .finish(
                  "preview-" + reading.group().name() + "-" + tally.total,
                  tally.total,
                  about,
                  problem || (tally.total == 1 && reading.group() != Group.ROLLBACK_SCRIPTS)));
    }
    reading = null;
  }
}
