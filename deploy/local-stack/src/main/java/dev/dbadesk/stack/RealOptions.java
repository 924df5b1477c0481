package dev.dbadesk.stack;

import dev.dbadesk.estate.MailPolicy;
import dev.dbadesk.stack.host.BaseUrl;
import dev.dbadesk.stack.host.StackException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a team gives to run the desk for real.
 *
 * @param listen the address of the public port
 * @param tokens the token file, if not the home's
 * @param firstDba for whom to make the home's token file, if it has none
 */
public record RealOptions(
    Smtp smtp,
    InetAddress listen,
    @Nullable String baseUrl,
    @Nullable Path tokens,
    @Nullable String firstDba,
    @Nullable Path dropDir) {
  public RealOptions {
    if (baseUrl != null) {
      baseUrl = BaseUrl.of("--base-url", baseUrl);
    } else if (!listen.isLoopbackAddress()) {
      throw new StackException(
          "With --listen, also give --base-url: the address at which people reach the desk.");
    }
    if (firstDba != null && tokens != null) {
      throw new StackException("Give --tokens or --first-dba, not both.");
    }
    if (firstDba != null && !MailPolicy.isAddress(firstDba)) {
      throw new StackException("--first-dba must be one address, such as dba@example.com.");
    }
    if (dropDir != null && !(Files.isDirectory(dropDir) && Files.isWritable(dropDir))) {
      throw new StackException(
          "Cannot write in "
              + dropDir
              + ". Give --drop-dir a folder that this account may change.");
    }
  }
}
