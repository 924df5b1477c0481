package dev.dbadesk.intake.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jwt.JWTClaimsSet;
import com.sun.net.httpserver.HttpServer;
import dev.dbadesk.portal.SingleSignOn;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.text.ParseException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ProviderTest {
  private static OidcSettings settings(String issuer, String groupsClaim) {
    return new OidcSettings(issuer, "portal", null, "api", groupsClaim, "email", List.of("email"));
  }

  private static List<String> groups(String claim, String json) throws ParseException {
    return Person.of(
            JWTClaimsSet.parse(
                "{\"sub\": \"1\", \"iat\": 1, \"email\": \"a@example.com\", "
                    + json.replace('`', '"')
                    + "}"),
            settings("https://id.example.com", claim))
        .groups();
  }

  @Test
  void aProviderThatIsDownIsAskedAgain() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    byte[] metadata =
        """
        {"issuer": "URL", "authorization_endpoint": "URL/in", "token_endpoint": "URL/token", "jwks_uri": "URL/keys",
         "response_types_supported": ["code"], "subject_types_supported": ["public"]}
        """
            .replace("URL", url)
            .getBytes(UTF_8);
    AtomicInteger status = new AtomicInteger(503);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(status.get(), metadata.length);
            exchange.getResponseBody().write(metadata);
          }
        });
    server.start();
    try {
      Provider provider = new Provider(settings(url, "groups"));
      assertThatThrownBy(() -> provider.bearerOf("a.b.c"))
          .isInstanceOfSatisfying(
              Problem.class, problem -> assertThat(problem.status()).isEqualTo(503));

      status.set(200);

      String verifier = "v".repeat(64);
      assertThat(
              provider
                  .signInPage(new SingleSignOn.Attempt("s", "n", verifier), URI.create(url))
                  .toString())
          .startsWith(url + "/in?")
          .contains("code_challenge_method=S256", "state=s", "nonce=n", "openid")
          .doesNotContain(verifier);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void groupsAreFoundByNameOrByPath() throws ParseException {
    assertThat(groups("realm_access.roles", "`realm_access`: {`roles`: [`a`, 1, `b`]}"))
        .containsExactly("a", "b");
    assertThat(groups("example.com/groups", "`example.com/groups`: `a`")).containsExactly("a");
    assertThat(groups("groups", "`roles`: [`a`]")).isEmpty();
    assertThatThrownBy(() -> groups("groups", "`_claim_names`: {`groups`: `src1`}"))
        .hasMessageContaining("too many groups");
  }

  @Test
  void anIssuerOnAnotherMachineMustUseTls() {
    assertThatThrownBy(() -> settings("http://localhost.example.com", "groups"))
        .hasMessageContaining("https");
  }
}
