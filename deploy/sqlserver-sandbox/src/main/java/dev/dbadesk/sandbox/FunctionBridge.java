package dev.dbadesk.sandbox;

import java.time.ZoneId;
import java.util.Objects;
import org.h2.value.Value;

/** The one Java function that H2 calls. It is public only because H2 needs it to be. */
public final class FunctionBridge {
  private static final ThreadLocal<Session> SESSION = new ThreadLocal<>();

  private FunctionBridge() {}

  /** Each session has a thread to itself, on which H2 also runs its statements. */
  static void bind(Session session) {
    SESSION.set(session);
  }

  /** The time zone of the server whose session has this thread. */
  static ZoneId zone() {
    Session s = SESSION.get();
    return s == null ? ZoneId.systemDefault() : s.server.machine.zone;
  }

  public static Value call(String function, Value... values) {
    Session s = Objects.requireNonNull(SESSION.get());
    Row arguments = new Row();
    for (Value value : values) {
      arguments.add(s.store.toJava(value));
    }
    return s.store.toH2(Functions.evaluate(s, function, arguments));
  }
}
