package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.PortalSession;
import dev.dbadesk.system.harness.RouteTable;
import dev.dbadesk.system.harness.RouteTable.Route;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Walks every route with every role, and with none, against {@code routes.txt}. */
@ExtendWith(DeskExtension.class)
class RoutesIT {
  private static final String NOTHING = "00000000-0000-0000-0000-000000000000";
  private static final String JSON = "application/json";
  private static final Set<String> METHODS = Set.of("get", "post", "put", "patch", "delete");

  private enum Answer {
    ADMITTED,
    FORBIDDEN,
    UNKNOWN,
    BROKEN
  }

  /** {@code issued} marks a token that is limited to one environment. */
  private record Walker(String role, boolean issued, String token) {
    Answer dueAt(Route route) {
      boolean admitted =
          route.admits("open")
              || route.admits("any")
              || route.admits(role)
              || (!issued && route.admits(role + "*"));
      return admitted ? Answer.ADMITTED : Answer.FORBIDDEN;
    }

    @Override
    public String toString() {
      return issued ? role + "@qa" : role;
    }
  }

  private final List<Walker> walkers = new ArrayList<>();
  private final List<String> issued = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  @BeforeEach
  void gatherTokens(Desk desk) {
    for (Role role : Role.values()) {
      String name = role.name().toLowerCase(Locale.ROOT);
      Reply reply =
          desk.as(role)
              .post("/api/v1/tokens", Map.of("name", "walk", "roles", List.of(name + "@qa")))
              .expect(201);
      issued.add(reply.header("Location"));
      walkers.add(new Walker(name, false, desk.stack().info().token(role)));
      walkers.add(new Walker(name, true, reply.json().path("token").asText()));
    }
  }

  @AfterEach
  void revokeTokens(Desk desk) {
    issued.forEach(desk.as(Role.DBA)::delete);
  }

  @ParameterizedTest
  @ValueSource(strings = {"intake", "inventory", "executor", "verifier", "notifier"})
  void eachRouteOfAServiceLetsInThoseWhomTheTableNames(String service, Desk desk)
      throws IOException {
    String own =
        desk.stack().info().services().entrySet().stream()
            .filter(entry -> entry.getKey().contains(service))
            .findFirst()
            .orElseThrow()
            .getValue();
    Map<String, List<String>> described =
        described(DeskClient.of(own, desk.stack().info().token(Role.AUDITOR)), service);
    List<Route> table = RouteTable.of(service);
    Walker peer =
        new Walker(
            "service",
            false,
            Files.readString(desk.stack().home().resolve("artifacts/service.key")).strip());

    for (Route route : table) {
      boolean forUsers = route.path().startsWith("/api/");
      String url = forUsers ? desk.stack().info().url() : own;
      for (String type : described.getOrDefault(route.address(), List.of(JSON))) {
        expect(
            route,
            "nobody",
            route.admits("open") ? Answer.ADMITTED : Answer.UNKNOWN,
            call(DeskClient.anonymous(own), route, type));
        for (Walker walker : walkers) {
          boolean known =
              forUsers || !walker.issued() || service.equals("intake") || route.admits("open");
          expect(
              route,
              walker,
              known ? walker.dueAt(route) : Answer.UNKNOWN,
              call(DeskClient.of(url, walker.token()), route, type));
        }
        if (!route.admits("any")) {
          expect(
              route, peer, peer.dueAt(route), call(DeskClient.of(url, peer.token()), route, type));
        }
      }
    }
    assertAsTheTableSays(table, described.keySet());
  }

  @Test
  void eachPageOfThePortalLetsInThoseWhomTheTableNames(Desk desk) throws Exception {
    // The provider answers only once a test has asked for it.
    desk.issuer();
    List<Route> table = RouteTable.of("portal");
    for (Route route : table) {
      expect(
          route,
          "nobody",
          route.admits("open") ? Answer.ADMITTED : Answer.UNKNOWN,
          call(desk.anonymous(), route, PortalSession.FORM));
    }
    for (Walker walker : walkers) {
      DeskClient session = PortalSession.open(desk, walker.token());
      for (Route route : table) {
        if (route.path().equals("/portal/sign-out")) {
          DeskClient leaving = PortalSession.open(desk, walker.token());
          call(leaving, route, PortalSession.FORM).expect(303);
          expect(route, walker, Answer.UNKNOWN, leaving.get("/"));
        } else {
          expect(route, walker, walker.dueAt(route), call(session, route, PortalSession.FORM));
        }
      }
    }
    assertAsTheTableSays(table, portalAddresses());
  }

  private void assertAsTheTableSays(List<Route> table, Iterable<String> served) {
    List<String> listed = table.stream().map(Route::address).toList();
    for (String address : served) {
      if (!listed.contains(address)) {
        faults.add(address + " is missing from routes.txt.");
      }
    }
    assertThat(table).isNotEmpty();
    assertThat(faults).withFailMessage(() -> String.join("\n", faults)).isEmpty();
  }

  private void expect(Route route, Object who, Answer due, Reply reply) {
    if (answer(reply) != due) {
      faults.add("%s as %s: %d, not %s".formatted(route.address(), who, reply.status(), due));
    }
  }

  private static Answer answer(Reply reply) {
    return switch (reply.status()) {
      case 200, 201, 202, 204, 400, 409, 410, 422 -> Answer.ADMITTED;
      case 303 ->
          reply.header("Location").startsWith(PortalSession.SIGN_IN)
              ? Answer.UNKNOWN
              : Answer.ADMITTED;
      case 401 -> Answer.UNKNOWN;
      case 403 -> Answer.FORBIDDEN;
      case 404 -> reply.body().contains(" at this address.") ? Answer.BROKEN : Answer.ADMITTED;
      default -> Answer.BROKEN;
    };
  }

  /** With ids that name nothing and an empty body, so that whoever is let in changes nothing. */
  private static Reply call(DeskClient client, Route route, String type) {
    String path =
        route
            .path()
            .replace("{position}", "0")
            .replace("{service}", "inventory-service")
            .replace(":kind", "deploy")
            .replace("*", "api/v1/me")
            .replaceAll("\\{\\w+}|:\\w+", NOTHING);
    return switch (route.method()) {
      case "GET" -> client.get(path);
      case "DELETE" -> client.delete(path);
      case "POST" ->
          type.startsWith("multipart/")
              ? client.postWithZip(path, "{}", new byte[0])
              : client.post(
                  path,
                  type,
                  (type.equals(PortalSession.FORM) ? "id=" + NOTHING : "{}").getBytes(UTF_8));
      default -> throw new IllegalArgumentException("The walk cannot send " + route.address());
    };
  }

  /** Each route of a service's OpenAPI document, with the types of body that it takes. */
  private static Map<String, List<String>> described(DeskClient client, String service) {
    JsonNode paths =
        client
            .get((service.equals("inventory") ? "/q/inventory" : "/q") + "/openapi?format=json")
            .expect(200)
            .json()
            .path("paths");
    Map<String, List<String>> routes = new HashMap<>();
    for (Map.Entry<String, JsonNode> path : paths.properties()) {
      for (String method : METHODS) {
        if (path.getValue().has(method)) {
          List<String> types =
              path.getValue()
                  .path(method)
                  .at("/requestBody/content")
                  .propertyStream()
                  .map(Map.Entry::getKey)
                  .filter(type -> !type.contains("*"))
                  .toList();
          routes.put(
              method.toUpperCase(Locale.ROOT) + " " + path.getKey(),
              types.isEmpty() ? List.of(JSON) : types);
        }
      }
    }
    return routes;
  }

  /** Asks the portal that is packaged with intake, whose libraries the tests do not share. */
  private static List<String> portalAddresses() throws Exception {
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files =
        Files.walk(Checkout.root().resolve("request-intake-service/target/quarkus-app/lib"))) {
      for (Path jar : files.filter(Files::isRegularFile).toList()) {
        jars.add(jar.toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      List<?> addresses =
          (List<?>)
              loader.loadClass("dev.dbadesk.portal.Portal").getMethod("addresses").invoke(null);
      assertThat(addresses).isNotEmpty();
      return addresses.stream().map(String::valueOf).toList();
    }
  }
}
