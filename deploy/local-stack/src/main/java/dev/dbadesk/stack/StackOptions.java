package dev.dbadesk.stack;

import dev.dbadesk.stack.servers.JdbcLogin;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to start.
 *
 * @param port the public port, or 0 for a free one
 * @param estateFiles merged into the built-in estate, or the whole estate of a real stack
 * @param settings configuration for every service
 * @param externalServer a server to register as {@link BuiltInEstate#EXTERNAL_INSTANCE}
 * @param real null for a stack with the samples
 */
public record StackOptions(
    Path home,
    int port,
    List<Path> estateFiles,
    Map<String, String> settings,
    @Nullable JdbcLogin externalServer,
    @Nullable RealOptions real) {
  /** A stack with the samples. */
  public StackOptions(
      Path home,
      int port,
      List<Path> estateFiles,
      Map<String, String> settings,
      @Nullable JdbcLogin externalServer) {
    this(home, port, estateFiles, settings, externalServer, null);
  }
}
