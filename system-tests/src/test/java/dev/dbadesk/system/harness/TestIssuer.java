package dev.dbadesk.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dbadesk.stack.host.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small OpenID Connect provider. It signs with the JDK alone, so it shares no code with the desk.
 */
public final class TestIssuer implements AutoCloseable {
  private static final String CLIENT = "desk-portal";
  private static final String SECRET = UUID.randomUUID().toString();
  private static final String AUDIENCE = "desk-api";
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Key(String id, KeyPair pair) {}

  private final HttpServer server;
  private final Map<String, Map<String, String>> codes = new ConcurrentHashMap<>();
  private volatile Key key = freshKey();
  private volatile Map<String, Object> atTheBrowser = Map.of();
  private volatile boolean open;

  TestIssuer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  /** By another name than the desk's, so that a browser takes it for another site. */
  public String url() {
    return "http://localhost:" + server.getAddress().getPort();
  }

  Map<String, String> addedTo(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    all.put("dbadesk.oidc.issuer", url());
    all.put("dbadesk.oidc.client-id", CLIENT);
    all.put("dbadesk.oidc.client-secret", SECRET);
    all.put("dbadesk.oidc.audience", AUDIENCE);
    all.put(
        "dbadesk.groups-file",
        Checkout.root().resolve("system-tests/src/test/resources/groups.yaml").toString());
    return all;
  }

  TestIssuer opened() {
    open = true;
    return this;
  }

  /** The claims of an access token, to be changed at will. */
  public Map<String, Object> claims(String person, String... groups) {
    long now = Instant.now().getEpochSecond();
    return new HashMap<>(
        Map.of(
            "iss",
            url(),
            "aud",
            AUDIENCE,
            "sub",
            "id-" + person,
            "iat",
            now,
            "exp",
            now + 600,
            "email",
            person + "@example.com",
            "groups",
            List.of(groups)));
  }

  public String token(Map<String, Object> claims) {
    Key signer = key;
    String content = part(Map.of("alg", "RS256", "kid", signer.id())) + "." + part(claims);
    try {
      Signature signature = Signature.getInstance("SHA256withRSA");
      signature.initSign(signer.pair().getPrivate());
      signature.update(content.getBytes(UTF_8));
      return content + "." + encode(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** One of a token's first two parts. */
  public static String part(Map<String, ?> fields) {
    return encode(json(fields).getBytes(UTF_8));
  }

  /** Who the next browser to sign in is. */
  public void signInAs(Map<String, Object> claims) {
    atTheBrowser = claims;
  }

  /** Withdraws its key for a new one. */
  public void rotate() {
    key = freshKey();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      switch (open ? exchange.getRequestURI().getPath() : "down") {
        case "down" -> send(exchange, 503, "text/plain", "Down");
        case "/.well-known/openid-configuration" ->
            send(
                exchange,
                200,
                Map.of(
                    "issuer",
                    url(),
                    "authorization_endpoint",
                    url() + "/authorize",
                    "token_endpoint",
                    url() + "/token",
                    "jwks_uri",
                    url() + "/keys",
                    "response_types_supported",
                    List.of("code"),
                    "subject_types_supported",
                    List.of("public"),
                    "id_token_signing_alg_values_supported",
                    List.of("RS256")));
        case "/keys" -> send(exchange, 200, Map.of("keys", List.of(published(key))));
        case "/authorize" -> authorize(exchange);
        case "/token" -> redeem(exchange);
        default -> send(exchange, 404, "text/plain", "Not found");
      }
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private void authorize(HttpExchange exchange) throws IOException {
    Map<String, String> asked = form(exchange.getRequestURI().getRawQuery());
    String code = UUID.randomUUID().toString();
    codes.put(code, asked);
    send(
        exchange,
        200,
        "text/html",
        "<a href=\"%s?code=%s&amp;state=%s\">Continue</a>"
            .formatted(asked.get("redirect_uri"), code, asked.get("state")));
  }

  private void redeem(HttpExchange exchange) throws IOException, NoSuchAlgorithmException {
    Map<String, String> given = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    Map<String, String> asked = codes.remove(given.getOrDefault("code", ""));
    String challenge =
        encode(
            MessageDigest.getInstance("SHA-256")
                .digest(given.getOrDefault("code_verifier", "").getBytes(UTF_8)));
    String client =
        "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + SECRET).getBytes(UTF_8));
    if (asked == null
        || !challenge.equals(asked.get("code_challenge"))
        || !Objects.equals(asked.get("redirect_uri"), given.get("redirect_uri"))
        || !client.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      send(exchange, 400, Map.of("error", "invalid_grant"));
      return;
    }
    Map<String, Object> claims = new HashMap<>(atTheBrowser);
    claims.put("aud", CLIENT);
    claims.putIfAbsent("nonce", asked.getOrDefault("nonce", ""));
    send(
        exchange,
        200,
        Map.of("token_type", "Bearer", "access_token", "opaque", "id_token", token(claims)));
  }

  private static Map<String, String> published(Key key) {
    RSAPublicKey rsa = (RSAPublicKey) key.pair().getPublic();
    byte[] modulus = rsa.getModulus().toByteArray();
    // The first byte is only the sign.
    return Map.of(
        "kty",
        "RSA",
        "use",
        "sig",
        "kid",
        key.id(),
        "n",
        encode(Arrays.copyOfRange(modulus, 1, modulus.length)),
        "e",
        encode(rsa.getPublicExponent().toByteArray()));
  }

  private static Key freshKey() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      return new Key(UUID.randomUUID().toString(), generator.generateKeyPair());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Map<String, String> form(String encoded) {
    return Stream.of(encoded.split("&", -1))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  private static void send(HttpExchange exchange, int status, Map<String, ?> body)
      throws IOException {
    send(exchange, status, "application/json", json(body));
  }

  private static void send(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  private static String json(Map<String, ?> fields) {
    try {
      return JSON.writeValueAsString(fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
