package dev.dbadesk.estate;

/** A mistake in a configuration file. The message names the file, the line and the key. */
public final class ConfigException extends RuntimeException {
  public ConfigException(String message) {
    super(message);
  }
}
