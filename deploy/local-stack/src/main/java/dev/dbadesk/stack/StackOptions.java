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
 * @param estateFiles merged into the built-in estate
 * @param settings configuration for every service
 * @param externalServer a server to register as {@link BuiltInEstate#EXTERNAL_INSTANCE}
 */
public record StackOptions(
    Path home,
    int port,
    List<Path> estateFiles,
    Map<String, String> settings,
    @Nullable JdbcLogin externalServer) {}
