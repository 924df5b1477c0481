package dev.dbadesk.portal;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the portal is set up.
 *
 * @param api where this process reaches the REST API
 * @param baseUrl where browsers reach the desk; may be empty
 * @param signInLinks whether a token in a link signs in
 */
public record PortalSettings(
    URI api,
    String baseUrl,
    Duration sessionLifetime,
    boolean signInLinks,
    Path uploads,
    long largestUpload,
    @Nullable SingleSignOn singleSignOn) {}
