package dev.dbadesk.portal.fleet;

import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;

/** The fleet pages. */
public final class FleetSection implements Section {
  static final String ROOT = "/portal/fleet";

  @Override
  public void install(Routes routes) {
    routes.get(ROOT, FindingPages::list);
    routes.post(ROOT, FindingPages::acknowledge);
    routes.get(ROOT + "/instances", InstancePages::list);
    routes.get(ROOT + "/instances/:name", InstancePages::one);
    routes.post(ROOT + "/instances/:name", FindingPages::acknowledge);
    routes.post(ROOT + "/instances/:name/collect", InstancePages::collect);
    routes.post(ROOT + "/instances/:name/check", InstancePages::check);
    routes.get(ROOT + "/databases", ListPages::databases);
    routes.get(ROOT + "/jobs", ListPages::jobs);
    routes.get(ROOT + "/error-logs", ErrorLogPage::search);
    routes.get(ROOT + "/drift", BaselinePage::list);
    routes.get(ROOT + "/drift/changes", ListPages::changes);
    routes.get(ROOT + "/drift/schemas", SchemaPages::list);
    routes.get(ROOT + "/drift/schema", SchemaPages::drift);
    routes.post(ROOT + "/drift/schema", SchemaPages::accept);
    routes.get(ROOT + "/drift/compare", SchemaPages::compare);
    routes.get(ROOT + "/drift/compare/databases", SchemaPages::databaseNames);
  }
}
