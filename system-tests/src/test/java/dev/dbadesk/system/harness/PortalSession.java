package dev.dbadesk.system.harness;

import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Signs in to the portal without a browser. */
public final class PortalSession {
  public static final String FORM = "application/x-www-form-urlencoded";
  public static final String SIGN_IN = "/portal/sign-in";
  private static final Pattern CSRF = Pattern.compile("name=\"csrf\" value=\"([^\"]+)\"");

  private PortalSession() {}

  /** A client that sends the session's cookie and its CSRF token. */
  public static DeskClient open(Desk desk, String token) {
    Reply reply =
        desk.anonymous()
            .post(SIGN_IN, FORM, ("token=" + token).getBytes(StandardCharsets.UTF_8))
            .expect(303);
    DeskClient client =
        desk.anonymous().withHeader("Cookie", reply.header("Set-Cookie").replaceFirst(";.*", ""));
    return client.withHeader(
        "X-CSRF-Token",
        CSRF.matcher(client.get("/portal/tokens").expect(200).body())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }
}
