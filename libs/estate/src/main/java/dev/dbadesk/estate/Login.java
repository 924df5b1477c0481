package dev.dbadesk.estate;

import java.util.Locale;

/** A SQL Server login. */
public record Login(String user, String password) {
  /** What a login is used for. Users' SQL never runs as {@code ADMIN}. */
  public enum Purpose {
    DEPLOY,
    READ,
    ADMIN;

    /** The key under {@code logins} in the estate file. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public String toString() {
    return user;
  }
}
