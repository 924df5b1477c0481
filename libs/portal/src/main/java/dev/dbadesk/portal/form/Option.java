package dev.dbadesk.portal.form;

import java.util.List;

/** One entry of a list to pick from. */
public record Option(String value, String label) {
  /** Options under one heading, or under none if it is empty. */
  public record Group(String heading, List<Option> options) {}
}
