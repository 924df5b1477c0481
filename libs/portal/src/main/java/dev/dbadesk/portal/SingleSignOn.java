package dev.dbadesk.portal;

import java.net.URI;
import java.time.Duration;

/** An identity provider's authorization-code flow. Either step may throw a {@code Problem}. */
public interface SingleSignOn {
  /** Where the provider sends the browser back. */
  String CALLBACK = "/portal/sign-in/callback";

  /** The secrets that tie one sign-in to one browser. */
  record Attempt(String state, String nonce, String verifier) {}

  /** A token for the API, and how long it lasts. */
  record Grant(String token, Duration lifetime) {}

  /** The provider's page. */
  URI start(Attempt attempt);

  Grant finish(Attempt attempt, String code);
}
