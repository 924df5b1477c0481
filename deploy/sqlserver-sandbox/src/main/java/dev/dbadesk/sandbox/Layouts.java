package dev.dbadesk.sandbox;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A table's layout as stored. The keys are spelt out, so no Java name is part of the format. */
final class Layouts {
  private static final int FORMAT = 2;
  private static final ObjectMapper JSON = new ObjectMapper();

  private Layouts() {}

  static String write(Table table) {
    ObjectNode root = JSON.createObjectNode().put("format", FORMAT).put("id", table.id());
    root.put("database", table.name().database()).put("schema", table.name().schema());
    root.put("name", table.name().object()).put("storage", table.storage());
    ArrayNode columns = root.putArray("columns");
    for (Table.Column c : table.columns()) {
      ObjectNode node = columns.addObject().put("name", c.name()).put("nullable", c.nullable());
      c.type().arguments().forEach(node.put("type", c.type().name()).putArray("sizes")::add);
      if (c.identity() != null) {
        node.put("seed", c.identity().seed()).put("step", c.identity().step());
        node.put("sequence", c.identity().sequence());
      }
    }
    ArrayNode constraints = root.putArray("constraints");
    for (Constraint c : table.constraints()) {
      ObjectNode node = constraints.addObject().put("name", c.name()).put("kind", c.kind().code);
      c.columns()
          .forEach(
              node.put("state", c.state().name()).put("sql", c.sql()).putArray("columns")::add);
      node.put("layout", c.declared().layout()).put("text", c.declared().text());
      c.declared().descending().forEach(node.putArray("descending")::add);
      c.declared().included().forEach(node.putArray("included")::add);
      if (c.reference() != null) {
        node.put("references", c.reference().table()).put("cascades", c.reference().cascades());
        c.reference().columns().forEach(node.putArray("keys")::add);
      }
    }
    return root.toString();
  }

  static Table read(String text) {
    try {
      JsonNode root = JSON.readTree(text);
      if (root.path("format").asInt() > FORMAT) {
        throw new IllegalStateException("a newer release wrote it");
      }
      return new Table(
          root.required("id").asInt(),
          new Name(text(root, "database"), text(root, "schema"), text(root, "name")),
          text(root, "storage"),
          root.required("columns").valueStream().map(Layouts::column).toList(),
          root.required("constraints").valueStream().map(Layouts::constraint).toList());
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a table's layout is not JSON", e);
    }
  }

  private static Table.Column column(JsonNode node) {
    List<Integer> sizes = node.required("sizes").valueStream().map(JsonNode::asInt).toList();
    long seed = node.path("seed").asLong();
    long step = node.path("step").asLong();
    return new Table.Column(
        text(node, "name"),
        SqlType.named(text(node, "type"), sizes, 1),
        node.required("nullable").asBoolean(),
        node.has("sequence") ? new Table.Identity(seed, step, text(node, "sequence")) : null);
  }

  private static Constraint constraint(JsonNode node) {
    int parent = node.path("references").asInt();
    boolean cascades = node.path("cascades").asBoolean();
    return new Constraint(
        text(node, "name"),
        Constraint.Kind.of(text(node, "kind")),
        texts(node, "columns"),
        text(node, "sql"),
        parent == 0 ? null : new Constraint.Reference(parent, texts(node, "keys"), cascades),
        Constraint.State.valueOf(node.path("state").asText("TRUSTED")),
        node.has("layout")
            ? new Declared(
                text(node, "layout"),
                texts(node, "descending"),
                texts(node, "included"),
                text(node, "text"))
            : Declared.NOTHING);
  }

  private static String text(JsonNode node, String key) {
    return node.required(key).asText();
  }

  private static List<String> texts(JsonNode node, String key) {
    return node.required(key).valueStream().map(JsonNode::asText).toList();
  }
}
