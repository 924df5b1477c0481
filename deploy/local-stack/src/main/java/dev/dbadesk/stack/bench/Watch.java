package dev.dbadesk.stack.bench;

import java.util.concurrent.Callable;

/** Surrounds the timed piece of a measurement, without its preparation and checks. */
interface Watch {
  /** For a warm-up. */
  Watch NONE = Callable::call;

  /** Returns the seconds that the work says it took. */
  double over(Callable<Double> work) throws Exception;
}
