package dev.dbadesk.inventory.schema;

import dev.dbadesk.tsql.Lexer;
import dev.dbadesk.tsql.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Puts each table, function and view after those that its text names. The catalog's own list of
 * dependencies is for db_owner alone.
 */
final class CreationOrder {
  private static final Set<ObjectKind> BOUND =
      Set.of(ObjectKind.TABLE, ObjectKind.FUNCTION, ObjectKind.VIEW);

  private final Map<List<String>, SchemaObject> named = new HashMap<>();
  private final Set<String> seen = new HashSet<>();
  private final List<SchemaObject> order = new ArrayList<>();

  private CreationOrder() {}

  static List<SchemaObject> of(List<SchemaObject> objects) {
    CreationOrder walk = new CreationOrder();
    objects.stream()
        .filter(object -> BOUND.contains(object.kind()))
        .forEach(object -> walk.named.put(key(object.schema(), object.name()), object));
    objects.forEach(walk::visit);
    return walk.order;
  }

  private void visit(SchemaObject object) {
    if (seen.add(object.title())) {
      if (BOUND.contains(object.kind())) {
        namesIn(object).stream().map(named::get).filter(Objects::nonNull).forEach(this::visit);
      }
      order.add(object);
    }
  }

  private static List<List<String>> namesIn(SchemaObject object) {
    List<List<String>> names = new ArrayList<>();
    Token before = new Token(Token.Kind.PUNCTUATION, ";", 1, 0);
    Token last = before;
    for (Token token : Lexer.tokens(object.script())) {
      if (token.isComment()) {
        continue;
      }
      if (token.isName() && last.is(".")) {
        names.add(key(before.value(), token.value()));
      } else if (token.isName()
          && (last.is("FROM")
              || last.is("JOIN")
              || last.is("APPLY")
              || (last.is(",") && object.kind() == ObjectKind.VIEW))) {
        names.add(key(object.schema(), token.value()));
        names.add(key("dbo", token.value()));
      }
      before = last;
      last = token;
    }
    return names;
  }

  private static List<String> key(String schema, String name) {
    return List.of(schema.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
  }
}
