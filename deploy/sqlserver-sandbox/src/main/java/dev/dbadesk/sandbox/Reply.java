package dev.dbadesk.sandbox;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a response as TDS tokens, sending each packet as it fills. */
final class Reply {
  static final int SELECT = 0xC1;
  static final int INSERT = 0xC3;
  static final int DELETE = 0xC4;
  static final int UPDATE = 0xC5;
  static final int DDL = 0xC6;
  private static final int DONE = 0xFD;
  private static final int DONE_PROC = 0xFE;
  private static final int DONE_IN_PROC = 0xFF;
  private static final int MORE = 0x01;
  private static final int FAILED = 0x02;
  private static final int COUNTED = 0x10;
  private static final int ATTENTION = 0x20;
  private static final int CALL_FOLLOWS = 0x80;
  private static final int PAYLOAD = 4096 - 8;

  private record Done(int token, int status, int command, long count) {}

  private final OutputStream out;
  private final String server;
  private final int sessionId;
  private final Bytes buffer = new Bytes();

  /** Held back until it is known whether more follows. */
  private @Nullable Done pending;

  /** How many procedure calls enclose what is now written. */
  int nesting;

  Reply(OutputStream out, String server, int sessionId) {
    this.out = out;
    this.server = server;
    this.sessionId = sessionId;
  }

  /** Offers version 16 and no encryption. */
  void prelogin() {
    buffer.octets(0, 0, 11, 0, 6, 1, 0, 17, 0, 1, 0xFF, 16, 0, 3, 0xE8, 0, 0, 2);
    send(true);
  }

  void loginAccepted() {
    environment(new Bytes().octets(7, 5).raw(WireValues.collation()).octets(0));
    environment(new Bytes().octets(4).text("4096", 1).text("4096", 1));
    token(0xAD)
        .sized(
            new Bytes().octets(1, 0x74, 0, 0, 4).text("DBA Desk sandbox", 1).octets(16, 0, 3, 0xE8),
            2);
  }

  void databaseChanged(String name) {
    environment(new Bytes().octets(1).text(name, 1).octets(0));
  }

  void sessionReset() {
    environment(new Bytes().octets(18, 0, 0));
  }

  void message(SqlError message) {
    if (message.earlier != null) {
      message.earlier.procedure = message.procedure;
      message(message.earlier.at(message.line));
    }
    token(message.severity > 10 ? 0xAA : 0xAB)
        .sized(
            new Bytes()
                .number(message.number, 4)
                .octets(message.state, message.severity)
                .text(message.text(), 2)
                .text(server, 1)
                .text(message.procedure, 1)
                .number(message.line, 4),
            2);
  }

  void error(SqlError error) {
    message(error);
    done(statementDone(), FAILED, 0, 0);
  }

  void rows(Store.Result result) {
    result
        .rows()
        .forEach(
            columns(
                result.headings().stream()
                    .map(h -> new Table.Column(h.name(), h.type(), true, null))
                    .toList()));
  }

  /** Starts a result set, and gives what sends its rows. */
  Consumer<Row> columns(List<Table.Column> columns) {
    token(0x81).number(columns.size(), 2);
    for (Table.Column column : columns) {
      int flags = (column.nullable() ? 1 : 0) | (column.identity() == null ? 0 : 0x10);
      WireValues.describe(buffer.number(0, 4).number(flags, 2), column.type());
      buffer.text(column.name().startsWith(Queries.UNNAMED) ? "" : column.name(), 1);
    }
    return row -> {
      token(0xD1);
      for (int i = 0; i < row.size(); i++) {
        WireValues.write(buffer, columns.get(i).type(), row.get(i));
      }
    };
  }

  void statementEnded(int command, long count, boolean counted) {
    done(statementDone(), counted ? COUNTED : 0, command, count);
  }

  void returnStatus(int status) {
    token(0x79).number(status, 4);
  }

  void outputParameter(int ordinal, String name, SqlType type, @Nullable Object value) {
    token(0xAC).number(ordinal, 2).text(name, 1).octets(1).number(0, 4).number(1, 2);
    WireValues.describe(buffer, type);
    WireValues.write(buffer, type, Conversions.convert(value, type));
  }

  void callEnded(boolean anotherFollows) {
    done(DONE_PROC, anotherFollows ? CALL_FOLLOWS : 0, 0xE0, 0);
  }

  void acknowledgeAttention() {
    done(DONE, ATTENTION, 0, 0);
    end();
  }

  void flush() {
    send(false);
  }

  void end() {
    if (pending == null || pending.token() == DONE_IN_PROC) {
      done(DONE, 0, 0, 0);
    }
    writePending(0);
    send(true);
  }

  private int statementDone() {
    return nesting > 0 ? DONE_IN_PROC : DONE;
  }

  private void environment(Bytes change) {
    token(0xE3).sized(change, 2);
  }

  private void done(int token, int status, int command, long count) {
    writePending(MORE);
    pending = new Done(token, status, command, count);
  }

  private Bytes token(int type) {
    writePending(MORE);
    return buffer.octets(type);
  }

  private void writePending(int more) {
    if (buffer.size() >= PAYLOAD) {
      flush();
    }
    if (pending != null) {
      buffer
          .octets(pending.token())
          .number(pending.status() | more, 2)
          .number(pending.command(), 2)
          .number(pending.count(), 8);
      pending = null;
    }
  }

  private void send(boolean last) {
    byte[] bytes = buffer.toByteArray();
    buffer.reset();
    Bytes packets = new Bytes();
    for (int from = 0; from < bytes.length; from += PAYLOAD) {
      int size = Math.min(PAYLOAD, bytes.length - from);
      int status = last && from + size == bytes.length ? 1 : 0;
      packets.octets(4, status, (size + 8) >> 8, size + 8, sessionId >> 8, sessionId, 1, 0);
      packets.write(bytes, from, size);
    }
    try {
      packets.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
