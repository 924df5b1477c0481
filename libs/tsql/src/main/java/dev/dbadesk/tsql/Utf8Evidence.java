package dev.dbadesk.tsql;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;

/**
 * Looks for UTF-8 in a file that is not all UTF-8. Real Windows-1252 text forms valid sequences by
 * chance, as when a sharp s or an accented capital meets a closing quote, so only sequences that
 * nobody would type count.
 */
final class Utf8Evidence {
  /** Windows-1252 marks that can follow a word: quotes, dashes, ellipsis, no-break space. */
  private static final Set<Integer> AFTER_A_WORD =
      Set.of(0x85, 0x91, 0x92, 0x93, 0x94, 0x96, 0x97, 0x99, 0xA0, 0xAB, 0xAE, 0xBB);

  private int line = 1;
  private int previous;
  private int beforeLead;
  private int lead;
  private int second;
  private int missing;
  private int adjacent;

  private Utf8Evidence() {}

  /** The first line that clearly holds UTF-8, or 0. */
  static int firstLine(InputStream in) throws IOException {
    Utf8Evidence evidence = new Utf8Evidence();
    byte[] buffer = new byte[4096];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      for (int i = 0; i < count; i++) {
        if (evidence.completedBy(buffer[i] & 0xFF)) {
          return evidence.line;
        }
      }
    }
    return 0;
  }

  private boolean completedBy(int b) {
    int before = previous;
    previous = b;
    if (missing > 0 && (b & 0xC0) == 0x80) {
      second = second == 0 ? b : second;
      missing--;
      if (missing > 0) {
        return false;
      }
      adjacent++;
      return adjacent > 1 || isTelling();
    }
    boolean isLead = b >= 0xC2 && b <= 0xF4;
    if (missing > 0 || !isLead) {
      adjacent = 0;
    }
    missing = 0;
    if (isLead) {
      missing = b < 0xE0 ? 1 : (b < 0xF0 ? 2 : 3);
      beforeLead = before;
      lead = b;
      second = 0;
    } else if (b == '\r' || (b == '\n' && before != '\r')) {
      line++;
    }
    return false;
  }

  private boolean isTelling() {
    if (lead <= 0xC5) {
      boolean endsWordInCapitals = beforeLead >= 'A' && beforeLead <= 'Z' && lead != 0xC2;
      return !(endsWordInCapitals && AFTER_A_WORD.contains(second));
    }
    return lead >= 0xE0 && !(AFTER_A_WORD.contains(second) && AFTER_A_WORD.contains(previous));
  }
}
