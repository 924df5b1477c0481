package dev.dbadesk.sandbox;

/** A SQL login that a sandbox instance accepts. */
public record Login(String name, String password, Role role) {
  /** What a login may do. */
  public enum Role {
    /** Everything. */
    SYSADMIN,
    /** Like dbcreator plus db_owner in every database, with no other server-level right. */
    DEPLOYER,
    /** CONNECT ANY DATABASE, SELECT ALL USER SECURABLES and VIEW ANY DEFINITION. */
    READER
  }

  @Override
  public String toString() {
    return name + " (" + role + ")";
  }
}
