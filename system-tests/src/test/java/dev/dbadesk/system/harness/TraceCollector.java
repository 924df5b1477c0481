package dev.dbadesk.system.harness;

import com.google.protobuf.ByteString;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.host.Ports;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Receives the services' spans over OTLP, on loopback. */
public final class TraceCollector implements AutoCloseable {
  /** A span, and the replica that sent it. */
  public record Received(String service, String replica, Span span) {
    public String traceId() {
      return hex(span.getTraceId());
    }

    public String id() {
      return hex(span.getSpanId());
    }

    public String parentId() {
      return hex(span.getParentSpanId());
    }

    public String name() {
      return span.getName();
    }

    public String attribute(String key) {
      return value(span.getAttributesList(), key);
    }

    public boolean failed() {
      return span.getStatus().getCode() == Status.StatusCode.STATUS_CODE_ERROR;
    }
  }

  private final Queue<Received> spans = new ConcurrentLinkedQueue<>();
  private final HttpServer server;

  TraceCollector() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/v1/traces", this::receive);
    server.start();
  }

  String url() {
    return Ports.url(server.getAddress().getPort());
  }

  public List<Received> about(String requestId) {
    return spans.stream()
        .filter(span -> span.attribute("dbadesk.request.id").equals(requestId))
        .toList();
  }

  public long count(String traceId, String name) {
    return spans.stream()
        .filter(span -> span.name().equals(name) && span.traceId().equals(traceId))
        .count();
  }

  public Received await(String requestId, String name) {
    return Poll.forValue(
        "the span '" + name + "' of " + requestId,
        Desk.PATIENCE,
        () -> about(requestId).stream().filter(span -> span.name().equals(name)).findFirst());
  }

  /** The names from the request's submission down to this span, once all of them have come. */
  public List<String> pathTo(Received leaf) {
    List<String> path = new ArrayList<>(List.of(leaf.name()));
    Received span = leaf;
    while (!span.name().equals("submit")) {
      Received child = span;
      span = Poll.forValue("the parent of " + path, Desk.PATIENCE, () -> parentOf(child));
      path.add(0, span.name());
    }
    return path;
  }

  private Optional<Received> parentOf(Received child) {
    return spans.stream()
        .filter(
            other ->
                other.span().getSpanId().equals(child.span().getParentSpanId())
                    && other.traceId().equals(child.traceId()))
        .findFirst();
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      for (ResourceSpans batch :
          ExportTraceServiceRequest.parseFrom(exchange.getRequestBody()).getResourceSpansList()) {
        List<KeyValue> resource = batch.getResource().getAttributesList();
        for (ScopeSpans scope : batch.getScopeSpansList()) {
          scope
              .getSpansList()
              .forEach(
                  span ->
                      spans.add(
                          new Received(
                              value(resource, "service.name"),
                              value(resource, "service.instance.id"),
                              span)));
        }
      }
      exchange.sendResponseHeaders(200, -1);
    }
  }

  private static String value(List<KeyValue> attributes, String key) {
    return attributes.stream()
        .filter(attribute -> attribute.getKey().equals(key))
        .map(attribute -> attribute.getValue().getStringValue())
        .findFirst()
        .orElse("");
  }

  private static String hex(ByteString id) {
    return HexFormat.of().formatHex(id.toByteArray());
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
