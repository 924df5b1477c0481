package dev.dbadesk.stack.host;

import java.net.URI;
import java.net.URISyntaxException;

/** The address of a desk. */
public final class BaseUrl {
  private BaseUrl() {}

  /** Checks the value of an option, and gives it without a final slash. */
  public static String of(String option, String text) {
    // The text is left out, as it may hold a password.
    String mend = option + " must be like https://desk.example.com, with no user, path or query.";
    try {
      URI url = new URI(text);
      if (url.getHost() == null
          || url.getPort() > 65_535
          || url.getUserInfo() != null
          || !text.matches("https?://[^/?#]+/?")) {
        throw new StackException(mend);
      }
      return url.getScheme() + "://" + url.getRawAuthority();
    } catch (URISyntaxException e) {
      throw new StackException(mend, e);
    }
  }
}
