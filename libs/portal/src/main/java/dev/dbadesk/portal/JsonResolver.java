package dev.dbadesk.portal;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.Results;
import io.quarkus.qute.ValueResolver;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Lets templates read JSON: an object's members by name, and all of them as {@code entrySet}. */
final class JsonResolver implements ValueResolver {
  private static final Set<String> OPERATORS = Set.of("or", "orEmpty", "this");

  @Override
  public int getPriority() {
    return DEFAULT_PRIORITY + 10;
  }

  @Override
  public boolean appliesTo(EvalContext context) {
    return (context.getBase() instanceof JsonNode || Results.isNotFound(context.getBase()))
        && context.getParams().isEmpty()
        && !OPERATORS.contains(context.getName());
  }

  @Override
  public CompletionStage<Object> resolve(EvalContext context) {
    if (!(context.getBase() instanceof JsonNode node)) {
      // Or the marker's own name would be shown for that of something absent.
      return CompletedStage.ofNull();
    }
    if (context.getName().equals("entrySet")) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      node.properties().forEach(member -> members.put(member.getKey(), plain(member.getValue())));
      return CompletedStage.of(members.entrySet());
    }
    return CompletedStage.of(plain(node.path(context.getName())));
  }

  /** JSON's values and arrays as Java's. Anything else stays as it is. */
  static @Nullable Object plain(@Nullable Object value) {
    if (!(value instanceof JsonNode node)) {
      return value;
    }
    return switch (node.getNodeType()) {
      case MISSING, NULL -> null;
      case STRING -> node.textValue();
      case NUMBER -> node.numberValue();
      case BOOLEAN -> node.booleanValue();
      case ARRAY -> node.valueStream().map(JsonResolver::plain).toList();
      default -> node;
    };
  }
}
