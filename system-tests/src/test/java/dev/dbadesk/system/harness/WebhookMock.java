package dev.dbadesk.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dbadesk.stack.host.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The test estate's webhook, on loopback. */
public final class WebhookMock implements AutoCloseable {
  /** A call, and the status that it got. */
  public record Call(Headers headers, String body, int status) {}

  private final List<Call> calls = new CopyOnWriteArrayList<>();
  private final List<String> toRefuse = new CopyOnWriteArrayList<>();
  private final HttpServer server;

  WebhookMock() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return Ports.url(server.getAddress().getPort());
  }

  /** Answers 503 to the next call that holds this text. */
  public void refuseOnce(String text) {
    toRefuse.add(text);
  }

  public List<Call> callsAbout(String text) {
    return calls.stream().filter(call -> call.body().contains(text)).toList();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      int status = toRefuse.removeIf(body::contains) ? 503 : 204;
      calls.add(new Call(exchange.getRequestHeaders(), body, status));
      exchange.sendResponseHeaders(status, -1);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
