package dev.dbadesk.inventory.schema;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.Patch;
import dev.dbadesk.events.WireName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one object, or one part of it, differs.
 *
 * @param diff in the unified format
 */
public record Difference(String object, How change, String diff) {
  /** From the first database or the expected state, to the second or the present one. */
  public enum How implements WireName {
    ADDED,
    REMOVED,
    CHANGED;

    static How of(@Nullable String from, @Nullable String to) {
      return from == null ? ADDED : to == null ? REMOVED : CHANGED;
    }
  }

  private static final int CONTEXT = 3;

  /** The search for the shortest diff takes the square of this. */
  private static final int MOST_LINES = 10_000;

  static Difference of(String object, @Nullable String from, @Nullable String to) {
    List<String> before = lines(from);
    List<String> after = lines(to);
    Patch<String> patch;
    if (before.isEmpty() || after.isEmpty() || before.size() + after.size() > MOST_LINES) {
      patch = new Patch<>();
      patch.addDelta(
          new com.github.difflib.patch.ChangeDelta<>(
              new com.github.difflib.patch.Chunk<>(0, before),
              new com.github.difflib.patch.Chunk<>(0, after)));
    } else {
      patch = DiffUtils.diff(before, after);
    }
    return new Difference(
        object,
        How.of(from, to),
        String.join(
                "\n", UnifiedDiffUtils.generateUnifiedDiff(object, object, before, patch, CONTEXT))
            + "\n");
  }

  static List<String> lines(@Nullable String text) {
    return text == null ? List.of() : text.lines().toList();
  }
}
