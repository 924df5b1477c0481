package dev.dbadesk.estate;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an environment says of one kind of request, where that differs from its rules for all.
 *
 * @param who who may send it
 */
public record KindPolicy(
    RestorePolicy.Who who, @Nullable Integer approvals, @Nullable Boolean fileDrop) {
  public static final KindPolicy AS_OTHERS = new KindPolicy(RestorePolicy.Who.ANYONE, null, null);

  private static final String[] KINDS = {
    "deploy",
    "rollback",
    "verify-backups",
    "refresh",
    "restore-folder",
    "query",
    "clone-access",
    "pause-jobs",
    "refresh-tables",
    "grow-log",
    "set-owner",
    "apply-baseline"
  };

  static Map<String, KindPolicy> read(Setting kinds) {
    return kinds
        .allowing(KINDS)
        .byName(
            entry -> {
              entry.allowing("who", "approvals", "fileDrop");
              return new KindPolicy(
                  entry.get("who").choice(RestorePolicy.Who.class, RestorePolicy.Who.ANYONE),
                  entry.get("approvals").present() ? entry.get("approvals").count() : null,
                  entry.get("fileDrop").present() ? entry.get("fileDrop").flag() : null);
            });
  }
}
