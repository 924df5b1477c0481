package dev.dbadesk.events;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the executor would do on a target as it stands now. */
public record StepsPreview(List<Item> steps, List<String> notes) {
  /** One step's T-SQL, and what there is to say of it. */
  public record Item(String name, List<String> statements, @Nullable String note) {}
}
