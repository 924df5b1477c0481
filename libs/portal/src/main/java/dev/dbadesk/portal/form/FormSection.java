package dev.dbadesk.portal.form;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** The form pages. */
public final class FormSection implements Section {
  @Override
  public void install(Routes routes) {}
}
