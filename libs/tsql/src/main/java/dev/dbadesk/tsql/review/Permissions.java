package dev.dbadesk.tsql.review;

import java.util.Set;

/** Reads GRANT, DENY and REVOKE, whose lists are full of words that elsewhere start statements. */
final class Permissions {
  private static final Set<String> BROAD =
      Tokens.words("ALL CONTROL IMPERSONATE TAKE UNSAFE EXTERNAL AUTHENTICATE SHUTDOWN ADMINISTER");

  private Permissions() {}

  static void read(Scan scan, boolean grants) {
    Tokens in = scan.in;
    // Every new database grants these to public, and SSDT scripts them.
    boolean routine = in.at("VIEW", "ANY", "COLUMN");
    boolean broad = false;
    boolean inList = true;
    while (!in.atEnd() && !in.at("TO") && !in.at("FROM") && !in.at(";")) {
      if (in.take("ON")) {
        inList = false;
        broad |= in.at("LOGIN", "::") || in.at("SERVER", "ROLE");
      } else if (!inList && (in.atName() || in.at("."))) {
        Name object = in.name();
        if (grants) {
          Procedures.ruleFor(object)
              .filter(Rule::appliesToDefinitions)
              .ifPresent(rule -> scan.report(rule, object));
        }
      } else {
        broad |=
            inList
                && in.depth() == 0
                && (BROAD.contains(in.word())
                    || in.at("ALTER", "ANY")
                    || in.at("ALTER", "SETTINGS"));
        routine &= !in.at(",") || (in.word(1).equals("VIEW") && in.word(3).equals("COLUMN"));
        in.advance();
      }
    }
    if (!grants || !in.take("TO")) {
      return;
    }
    do {
      String grantee = in.name().last();
      if (!routine && (grantee.equals("public") || grantee.equals("guest"))) {
        scan.report(Rule.GRANT_TO_PUBLIC);
      }
    } while (in.take(","));
    if (in.take("WITH", "GRANT", "OPTION") || broad) {
      scan.report(Rule.BROAD_GRANT);
    }
  }
}
