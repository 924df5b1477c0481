package dev.dbadesk.tsql;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A file being read, which stops at each command. All other text goes to the tap. */
final class OpenScript implements AutoCloseable {
  /** Receives all the text of the file, and whether it is for the server. */
  @FunctionalInterface
  interface Tap {
    void accept(char[] chars, int offset, int count, boolean forServer);
  }

  private final String name;
  private final Reader reader;
  private final Cursor cursor;
  private boolean forServer = true;

  OpenScript(ScriptFile file, Tap tap) {
    this.name = file.name();
    try {
      this.reader = file.encoding().reader(file.bytes().open());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.cursor =
        new Cursor(reader, (chars, offset, count) -> tap.accept(chars, offset, count, forServer));
  }

  String name() {
    return name;
  }

  Position position() {
    return new Position(name, cursor.line());
  }

  /** Reads up to and including the next command. Returns null at the end of the file. */
  @Nullable CommandLine nextCommand() {
    try {
      if (!skipToCommand()) {
        cursor.flush();
        return null;
      }
      sendToServer(false);
      CommandLine command = CommandLine.read(cursor, name);
      sendToServer(true);
      return command;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof UndecodableException undecodable) {
        throw undecodable.in(name);
      }
      throw e;
    }
  }

  private boolean skipToCommand() {
    boolean codeOnLine = false;
    for (int c = cursor.peek(); c != Cursor.END; c = cursor.peek()) {
      Region region = Region.at(cursor);
      if (region != null) {
        int line = cursor.line();
        region.skipClosed(cursor, name);
        codeOnLine = !region.isComment() || (codeOnLine && cursor.line() == line);
      } else if (c == Chars.BOM && !codeOnLine) {
        // Left behind when files are joined end to end.
        sendToServer(false);
        cursor.take();
        sendToServer(true);
      } else if (Chars.isSpace(c)) {
        codeOnLine &= !Chars.isLineEnd(cursor.take());
      } else if (!codeOnLine && CommandLine.startsAt(cursor)) {
        return true;
      } else {
        codeOnLine = true;
        Region.skipCode(cursor);
      }
    }
    return false;
  }

  private void sendToServer(boolean send) {
    cursor.flush();
    forServer = send;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
