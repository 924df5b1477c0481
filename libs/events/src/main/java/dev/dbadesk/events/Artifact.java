package dev.dbadesk.events;

/** A file that a request left in the artifact store, such as its log. */
public record Artifact(String name, String sha256, long size) {
  /** The name of a request's log. */
  public static final String LOG = "log.txt";
}
