package dev.dbadesk.tsql.review;

import dev.dbadesk.tsql.Token;
import java.util.List;

/** The rules on EXEC and on calls of procedures. */
final class Calls {
  private final Scan scan;
  private final Tokens in;
  private final DynamicSql dynamic;

  Calls(Scan scan, DynamicSql dynamic) {
    this.scan = scan;
    this.in = scan.in;
    this.dynamic = dynamic;
  }

  /** Starts just after EXEC. */
  void execute() {
    if (in.at("AS")) {
      impersonate();
    } else if (in.take("(")) {
      int level = in.depth();
      dynamic.run();
      while (!in.atEnd() && in.depth() >= level) {
        in.advance();
      }
      if (in.at("AS")) {
        impersonate();
      }
      if (in.at("AT")) {
        scan.report(Rule.LINKED_SERVER);
      }
    } else {
      if (in.atVariable() && in.word(1).equals("=")) {
        in.advance();
        in.advance();
      }
      if (in.atVariable()) {
        dynamic.run();
      } else {
        procedure();
      }
    }
  }

  private void impersonate() {
    if (in.take("AS", "LOGIN") || in.take("AS", "USER")) {
      scan.report(Rule.IMPERSONATION);
      // Another user may have another default schema.
      scan.state.unsure = true;
    }
  }

  /** Starts at the procedure's name. */
  void procedure() {
    Name name = in.name();
    Rule rule = Procedures.ruleFor(name).orElse(null);
    boolean system =
        name.database().equalsIgnoreCase("master") || name.database().equalsIgnoreCase("msdb");
    if (name.isRemote() || !system || name.last().equals("sp_executesql")) {
      scan.checkReach(name);
    }
    scan.invoke(name);
    if (name.last().equals("sp_executesql")) {
      if (parameter().equals("@params")) {
        scan.report(Rule.DYNAMIC_SQL);
      }
      dynamic.run();
    } else if (rule == Rule.RENAME_OBJECT) {
      rename();
    } else if (rule == Rule.DYNAMIC_SQL) {
      scan.report(rule);
      do {
        parameter();
        dynamic.run();
        in.take("OUTPUT");
      } while (in.take(","));
    } else if (rule != null) {
      scan.report(rule);
    }
  }

  /** Passes {@code @name =}, if it is here, and gives the name. */
  private String parameter() {
    if (!in.atVariable() || !in.word(1).equals("=")) {
      return "";
    }
    String name = Name.fold(in.peek(0).text());
    in.advance();
    in.advance();
    return name;
  }

  private void rename() {
    Name from = nameArgument("@objname");
    Name to = in.take(",") ? nameArgument("@newname") : Name.NONE;
    NewObjects newObjects = scan.state.newObjects;
    // SSDT and the table designer rebuild a table under such a name, then rename it into place.
    boolean rebuild = from.last().startsWith("tmp_");
    List<String> creators =
        rebuild ? newObjects.likelyBy(scan.key(from)) : newObjects.certainlyBy(scan.key(from));
    if (!from.last().startsWith("tmp_ms_xx_")) {
      scan.report(Rule.RENAME_OBJECT, Name.NONE, creators, "");
    }
    if (to.parts().isEmpty()) {
      newObjects.doubtAll();
      return;
    }
    String key = scan.key(from.sibling(to.last()));
    newObjects.doubt(key);
    newObjects.likelyBy(scan.key(from)).forEach(script -> newObjects.add(key, script, false));
    if (rebuild) {
      scan.mended(TableChanges.constraintMend(scan, from, to));
    }
  }

  private Name nameArgument(String expected) {
    String parameter = parameter();
    if (in.peek(0).kind() != Token.Kind.STRING
        || !(parameter.isEmpty() || parameter.equals(expected))) {
      return Name.NONE;
    }
    Name name = new Tokens(in.peek(0).value(), tokens -> {}).name();
    in.advance();
    return name;
  }
}
