package dev.dbadesk.sandbox;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** RPC requests, by which drivers send prepared statements and procedure calls. */
final class RemoteCalls {
  private static final byte SEPARATOR = (byte) 0xFF;
  private static final Map<Integer, String> NUMBERED =
      Map.of(
          10,
          "sp_executesql",
          11,
          "sp_prepare",
          12,
          "sp_execute",
          13,
          "sp_prepexec",
          15,
          "sp_unprepare");

  private RemoteCalls() {}

  static void run(Session s, ByteBuffer in) {
    while (in.hasRemaining()) {
      String name = readName(in);
      in.getShort();
      List<Argument> arguments = new ArrayList<>();
      while (in.hasRemaining() && in.get(in.position()) != SEPARATOR) {
        String parameter = WireValues.readText(in, in.get());
        boolean output = (in.get() & 1) != 0;
        arguments.add(new Argument(parameter, WireValues.read(in), output));
      }
      if (name.equals("sp_executesql") || name.startsWith("sp_prep")) {
        s.observe(arguments.get(name.equals("sp_executesql") ? 0 : 2).text());
      }
      s.interpreter.run(new Statement(1, session -> call(session, name, arguments)));
      if (in.hasRemaining()) {
        in.get();
      }
      s.reply.callEnded(in.hasRemaining());
    }
  }

  private static String readName(ByteBuffer in) {
    int length = in.getShort();
    if (length >= 0) {
      return WireValues.readText(in, length);
    }
    String name = NUMBERED.get((int) in.getShort());
    if (name == null) {
      throw SqlError.unsupported("A server cursor");
    }
    return name;
  }

  private static void call(Session s, String name, List<Argument> arguments) {
    s.reply.returnStatus(Procedures.call(s, Name.ofText(name), arguments));
    for (int i = 0; i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      if (argument.output()) {
        s.reply.outputParameter(
            i, argument.name(), argument.variable().type, argument.variable().value);
      }
    }
  }
}
