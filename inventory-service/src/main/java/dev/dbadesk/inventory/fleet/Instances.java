package dev.dbadesk.inventory.fleet;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.Wording;

/** Finds the instance that a route names. */
public final class Instances {
  private Instances() {}

  public static Instance named(Estate estate, String name) {
    return estate
        .instance(name)
        .orElseThrow(
            () ->
                Problem.notFound(
                    "There is no instance "
                        + Wording.shortened(name, 200)
                        + "."
                        + NearNames.hint(
                            name, estate.instances().stream().map(Instance::name).toList())));
  }
}
