package dev.dbadesk.portal.home;

import dev.dbadesk.portal.Link;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list's filters, with the values that the page's address gives them. */
public record FilterForm(List<Control> controls, Link here) {
  /** A control and its value, if it has one. */
  public record Entry(Control control, @Nullable String value) {
    public String input() {
      return control.input(value);
    }

    public List<Control.Option> options() {
      return control.optionsWith(value);
    }
  }

  public List<Entry> prominent() {
    return entries().filter(entry -> entry.control().prominent()).toList();
  }

  public List<Entry> folded() {
    return entries().filter(entry -> !entry.control().prominent()).toList();
  }

  public boolean unfolded() {
    return folded().stream().anyMatch(entry -> entry.value() != null);
  }

  public boolean inUse() {
    return entries().anyMatch(entry -> entry.value() != null);
  }

  /** The API's list, narrowed by every parameter, so that it refuses one that it does not know. */
  Link narrow(String list, ZoneId zone) {
    Link link = new Link(list, here.parameters()).without(Link.CURSOR).without("format");
    for (Control control : controls) {
      link =
          link.with(
              control.name(),
              control.forApi(here.parameters().getOrDefault(control.name(), ""), zone));
    }
    return link;
  }

  private Stream<Entry> entries() {
    return controls.stream()
        .map(control -> new Entry(control, here.parameters().get(control.name())));
  }
}
