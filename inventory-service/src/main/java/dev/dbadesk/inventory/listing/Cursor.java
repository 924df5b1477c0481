package dev.dbadesk.inventory.listing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.service.Problem;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A row's place in a list, as text for a link. Unlike an offset, it holds as new rows arrive. */
final class Cursor {
  private Cursor() {}

  static String write(List<Object> place) {
    String text =
        place.stream()
            .map(key -> URLEncoder.encode(key.toString(), UTF_8))
            .collect(Collectors.joining(","));
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  static List<Object> read(String cursor, Listing<?> listing) {
    try {
      String[] parts = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split(",", -1);
      if (parts.length == listing.order().size()) {
        return IntStream.range(0, parts.length)
            .mapToObj(i -> listing.order().get(i).parse().apply(URLDecoder.decode(parts[i], UTF_8)))
            .toList();
      }
    } catch (IllegalArgumentException | Problem e) {
      throw foreign();
    }
    throw foreign();
  }

  private static Problem foreign() {
    return Problem.malformed(
        "The cursor is not one that this list gave. Follow the next link as it is, or leave the cursor out.");
  }
}
