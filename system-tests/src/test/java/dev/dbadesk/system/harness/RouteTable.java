package dev.dbadesk.system.harness;

import dev.dbadesk.stack.host.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;

/** Reads {@code routes.txt}, which states whom each route lets in. */
public final class RouteTable {
  /** One line of it. */
  public record Route(String method, String path, Set<String> admitted) {
    public String address() {
      return method + " " + path;
    }

    public boolean admits(String who) {
      return admitted.contains(who);
    }
  }

  private RouteTable() {}

  public static List<Route> of(String part) throws IOException {
    return Files.readAllLines(Checkout.root().resolve("system-tests/src/test/resources/routes.txt"))
        .stream()
        .map(line -> List.of(line.strip().split("\\s+", -1)))
        .filter(
            words ->
                words.get(0).equals(part)
                    || (words.get(0).equals("each") && !part.equals("portal")))
        .map(
            words ->
                new Route(words.get(1), words.get(2), Set.copyOf(words.subList(3, words.size()))))
        .toList();
  }
}
