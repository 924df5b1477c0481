package dev.dbadesk.portal;

/** A part of the portal. Its handlers may block, and are reached only by someone signed in. */
public interface Section {
  void install(Routes routes);
}
