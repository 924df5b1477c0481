package dev.dbadesk.notifier.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** A mail's subject: one short line, whatever a user put into the headline. */
final class Subject {
  private static final int MAX_CHARACTERS = 200;
  private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]+");

  /** What fits in one encoded word on a line of 76 characters, after the header's name. */
  private static final int WORD_BYTES = 39;

  private Subject() {}

  static String of(String headline) {
    String line = "[DBA Desk] " + BREAKS.matcher(headline).replaceAll(" ").strip();
    return line.codePointCount(0, line.length()) <= MAX_CHARACTERS
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_CHARACTERS)) + "...";
  }

  /**
   * The subject as a header's value (RFC 2047). The mail client's own encoding turns emoji into
   * question marks, and lets a user's text pass for an encoded word.
   */
  static String encode(String subject) {
    if (subject.chars().allMatch(c -> c < 0x7F) && !subject.contains("=?")) {
      return subject;
    }
    List<String> words = new ArrayList<>();
    CharBuffer rest = CharBuffer.wrap(subject);
    CharsetEncoder encoder = UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
    while (rest.hasRemaining()) {
      ByteBuffer word = ByteBuffer.allocate(WORD_BYTES);
      encoder.encode(rest, word, true);
      words.add("=?UTF-8?B?" + UTF_8.decode(Base64.getEncoder().encode(word.flip())) + "?=");
    }
    return String.join("\r\n ", words);
  }
}
