package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Parses SELECT and the clauses that other statements share with it. */
final class Queries {
  /** Starts the H2 name of a result column that has no name in T-SQL. */
  static final String UNNAMED = "(no name) ";

  /** {@code targets} are the variables that the query assigns; {@code into} the table it makes. */
  record Query(Sql sql, List<String> targets, @Nullable Name into) {}

  private record Block(Sql body, Sql limit, List<String> targets, @Nullable Name into) {}

  private Queries() {}

  static Sql subquery(Parser p) {
    Query query = query(p);
    if (query.into() != null || !query.targets().isEmpty()) {
      throw p.unexpected();
    }
    return query.sql();
  }

  static Query query(Parser p) {
    Sql with = p.accept("WITH") ? Sql.of("WITH ", p.list(() -> commonTable(p)), " ") : Sql.of();
    if (p.at("INSERT") || p.at("UPDATE") || p.at("DELETE") || p.at("MERGE")) {
      throw SqlError.unsupported("WITH before " + p.peek().key());
    }
    Block first = block(p);
    Sql body = first.body();
    Sql limit = first.limit();
    while (p.at("UNION") || p.at("EXCEPT") || p.at("INTERSECT")) {
      String operator = p.oneOf("UNION ALL", "UNION", "EXCEPT", "INTERSECT");
      Block next = block(p);
      body =
          Sql.of(
              body == first.body() ? Sql.of("(", body, limit, ")") : body,
              " ",
              operator,
              " (",
              next.body(),
              next.limit(),
              ")");
      limit = Sql.of();
    }
    Sql sql = Sql.of(with, body, orderBy(p), limit);
    if (p.accept("OPTION")) {
      p.skipParentheses();
    }
    return new Query(sql, first.targets(), first.into());
  }

  private static Sql commonTable(Parser p) {
    String name = p.name();
    String columns = columnNames(p);
    p.expect("AS");
    Sql query = p.enclosed(() -> subquery(p));
    if (p.commonTables.contains("?" + name)) {
      throw SqlError.unsupported("A common table expression that names itself");
    }
    p.commonTables.add(name);
    return Sql.of(Text.identifier(name), columns, " AS (", query, ")");
  }

  private static Block block(Parser p) {
    if (p.at("(")) {
      return new Block(Sql.of("(", p.enclosed(() -> subquery(p)), ")"), Sql.of(), List.of(), null);
    }
    p.expect("SELECT");
    String distinct = p.oneOf("DISTINCT", "ALL");
    Sql limit = top(p);
    List<String> targets = new ArrayList<>();
    AtomicInteger ordinal = new AtomicInteger();
    Map<String, Name> sources = new LinkedHashMap<>();
    List<Sql> items = p.list(() -> item(p, targets, ordinal.incrementAndGet(), sources));
    if (!targets.isEmpty() && targets.size() != items.size()) {
      throw SqlError.of(141);
    }
    Name into = p.accept("INTO") ? Name.parse(p) : null;
    Sql body =
        Sql.of(
            "SELECT ",
            distinct,
            " ",
            items,
            p.accept("FROM") ? Sql.of(" FROM ", Sources.from(p, sources)) : "",
            where(p),
            p.accept("GROUP BY") ? Sql.of(" GROUP BY ", p.list(() -> Expressions.value(p))) : "",
            p.accept("HAVING") ? Sql.of(" HAVING ", Expressions.condition(p)) : "");
    return new Block(body, limit, targets, into);
  }

  /** {@code sources} is filled later, once the FROM clause is reached. */
  private static Sql item(Parser p, List<String> targets, int ordinal, Map<String, Name> sources) {
    if (p.accept("*")) {
      return Masks.columns(p.column(List.of("*")), sources);
    }
    int first = p.columnsRead.size();
    UnaryOperator<Sql> masked =
        sql ->
            Masks.expression(
                sql, List.copyOf(p.columnsRead.subList(first, p.columnsRead.size())), sources);
    String following = p.peek(1).key();
    if (p.at(Token.Kind.VARIABLE) && following.endsWith("=")) {
      String variable = p.declaredVariable();
      targets.add(Text.upper(variable));
      if (!p.at("=")) {
        p.variablesRead.add(Text.upper(variable));
      }
      return masked.apply(Expressions.assigned(p, Expressions.variable(variable)));
    }
    if (following.equals("=") && (p.atName() || p.at(Token.Kind.STRING))) {
      String alias = p.next().text();
      p.expect("=");
      return Sql.of(masked.apply(Expressions.value(p)), " AS ", Text.identifier(alias));
    }
    Sql value = Expressions.value(p);
    if (p.accept("AS") || p.atName() || p.at(Token.Kind.STRING)) {
      return Sql.of(
          masked.apply(value),
          " AS ",
          Text.identifier(p.at(Token.Kind.STRING) ? p.next().text() : p.name()));
    }
    return value instanceof Sql.ColumnReference column
        ? Masks.columns(column, sources)
        : Sql.of(masked.apply(value), " AS ", Text.identifier(UNNAMED + ordinal));
  }

  static Sql top(Parser p) {
    Sql top =
        p.accept("TOP")
            ? Sql.of(" FETCH FIRST (", Expressions.primary(p), ") ROWS ONLY")
            : Sql.of();
    if (p.at("WITH TIES")) {
      throw SqlError.unsupported("WITH TIES");
    }
    return top;
  }

  static Sql where(Parser p) {
    return p.accept("WHERE") ? Sql.of(" WHERE ", Expressions.condition(p)) : Sql.of();
  }

  static Sql orderBy(Parser p) {
    return p.accept("ORDER BY")
        ? Sql.of(
            " ORDER BY ", p.list(() -> Sql.of(Expressions.value(p), " ", p.oneOf("ASC", "DESC"))))
        : Sql.of();
  }

  /** An optional list of column names, as H2 text. */
  static String columnNames(Parser p) {
    return p.at("(") && !p.at("( SELECT")
        ? "(" + Text.identifiers(p.parenthesized(p::name)) + ")"
        : "";
  }

  static Sql values(Parser p) {
    return Sql.of(
        "VALUES ",
        p.list(() -> Sql.of("(", p.parenthesized(() -> Expressions.valueOrDefault(p)), ")")));
  }
}
