package dev.dbadesk.portal.preview;

import java.io.IOException;
import java.io.Reader;

/**
 * Hands JSON on with each long member {@code "text"} cut into several of that name. A parser holds
 * a whole string at a time, and a batch can be 32 million characters.
 */
final class SplitText extends Reader {
  static final int PIECE = 8_192;
  private static final String OPENING = "\"text\":\"";
  private static final String SEAM = "\"," + OPENING;
  private static final int AFTER_BACKSLASH = -1;

  private final Reader json;
  private final char[] buffer = new char[PIECE];
  private int at;
  private int end;

  /** How much of {@link #OPENING} has just gone by. Within a string its quotes would be escaped. */
  private int opened;

  private int length;
  private int escapeLeft;
  private int seamLeft;

  SplitText(Reader json) {
    this.json = json;
  }

  @Override
  public int read(char[] into, int offset, int wanted) throws IOException {
    int count = 0;
    while (count < wanted) {
      if (seamLeft > 0) {
        into[offset + count++] = SEAM.charAt(SEAM.length() - seamLeft--);
        continue;
      }
      if (at == end) {
        at = 0;
        end = Math.max(0, json.read(buffer));
      }
      if (end == 0) {
        return count == 0 ? -1 : count;
      }
      char next = buffer[at++];
      into[offset + count++] = next;
      follow(next);
    }
    return count;
  }

  private void follow(char c) {
    if (opened < OPENING.length()) {
      opened = c == OPENING.charAt(opened) ? opened + 1 : c == '"' ? 1 : 0;
      length = 0;
      return;
    }
    if (escapeLeft == AFTER_BACKSLASH) {
      escapeLeft = c == 'u' ? 4 : 0;
    } else if (escapeLeft > 0) {
      escapeLeft--;
    } else if (c == '\\') {
      escapeLeft = AFTER_BACKSLASH;
    } else if (c == '"') {
      opened = 0;
      return;
    }
    if (++length >= PIECE && escapeLeft == 0) {
      length = 0;
      seamLeft = SEAM.length();
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
