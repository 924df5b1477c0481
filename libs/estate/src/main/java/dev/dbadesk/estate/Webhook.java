package dev.dbadesk.estate;

import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A receiver of findings. Its URL and secret are read on demand, so that only the notifier needs
 * their variables.
 */
public final class Webhook {
  /** The shape of the body. */
  public enum Format {
    JSON,
    SLACK,
    TEAMS
  }

  /** The severities of findings, least first. */
  public enum Level {
    INFO,
    UNKNOWN,
    WARNING,
    URGENT
  }

  /** Both parts are secrets: whoever has a chat's URL can post there. */
  public record Endpoint(URI url, @Nullable String secret) {
    @Override
    public String toString() {
      return "a webhook's endpoint";
    }
  }

  private static final int MAX_PORT = 65_535;

  private final Setting entry;
  private final String name;
  private final Format format;
  private final Level least;

  Webhook(Setting entry) {
    this.entry = entry.allowing("name", "url", "secret", "format", "severity");
    this.name =
        entry
            .get("name")
            .matching(
                text -> text.matches("[\\w.-]{1,64}"),
                "a name of up to 64 letters, digits, dashes, dots and underscores");
    this.format = entry.get("format").choice(Format.class, Format.JSON);
    this.least = entry.get("severity").choice(Level.class, Level.INFO);
    if (!entry.get("url").present()) {
      throw entry.get("url").mistake("is missing.");
    }
    if (format == Format.JSON && !entry.get("secret").present()) {
      throw entry.get("secret").mistake("is missing. The format json is always signed.");
    }
  }

  public String name() {
    return name;
  }

  public Format format() {
    return format;
  }

  /** The least severity that it hears of. */
  public Level least() {
    return least;
  }

  /** Throws {@link ConfigException} if a variable is not set or the URL is none. */
  public Endpoint endpoint() {
    Setting secret = entry.get("secret");
    return new Endpoint(
        URI.create(
            entry
                .get("url")
                .matching(
                    Webhook::isUrl,
                    "an https:// or http:// URL, with no user or password before the host")),
        secret.present()
            ? secret.matching(text -> !text.isEmpty(), "at least one character long")
            : null);
  }

  private static boolean isUrl(String text) {
    try {
      URI url = new URI(text);
      return text.matches("(?i)https?://.+")
          && url.getHost() != null
          && url.getUserInfo() == null
          && url.getPort() <= MAX_PORT;
    } catch (URISyntaxException e) {
      return false;
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
