package dev.dbadesk.tsql;

import java.util.regex.Pattern;

/** Sees to it that the server will read a finished batch as it was split. */
final class Delivery {
  private static final Pattern LONE_CR = Pattern.compile("\r(?!\n)");

  private Delivery() {}

  static Passage prepare(Passage batch, boolean substituted, BatchMemory.Room room) {
    String text = batch.text();
    boolean loneCr = text.indexOf('\r') >= 0 && LONE_CR.matcher(text).find();
    Passage result = substituted || loneCr ? closeRegions(batch, room) : batch;
    DriverEscapes.refuse(result);
    return result;
  }

  /**
   * Microsoft documents only that a "newline" ends a line comment. If a lone CR were none, the code
   * after it would silently not run, so there it gains an LF.
   */
  private static Passage closeRegions(Passage batch, BatchMemory.Room room) {
    Rewrite rewrite = new Rewrite(batch, room);
    Cursor cursor = new Cursor(batch.text());
    while (cursor.peek() != Cursor.END) {
      int start = cursor.offset();
      Region region = Region.at(cursor);
      if (region == null) {
        Region.skipCode(cursor);
      } else if (!region.skip(cursor)) {
        throw new ScriptException(
            batch.positionAt(start),
            "A variable's value leaves an unterminated "
                + region.noun()
                + " in this batch. Values go in as they are, so double any quote or ] in them.");
      } else if (region == Region.LINE_COMMENT && cursor.peek() == '\r' && cursor.peek(1) != '\n') {
        rewrite.completeCrlf(cursor.offset());
      }
    }
    return rewrite.result();
  }
}
