package dev.dbadesk.stack.cli;

import dev.dbadesk.stack.RealOptions;
import dev.dbadesk.stack.Smtp;
import dev.dbadesk.stack.host.Ports;
import java.net.InetAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of up that go with --real. */
final class RealFlags {
  @Option(
      names = "--real",
      required = true,
      description = "Runs on your own estate and SMTP server, with no sandbox and no samples.")
  boolean real;

  @Option(
      names = "--smtp",
      required = true,
      paramLabel = "HOST[:PORT]",
      description = "The SMTP server.")
  String smtp = "";

  @Option(
      names = "--smtp-security",
      paramLabel = "HOW",
      description = "starttls (the default), tls or none.")
  Smtp.Security security = Smtp.Security.STARTTLS;

  @Option(
      names = "--mail-from",
      required = true,
      paramLabel = "ADDRESS",
      description = "The sender of its mail.")
  String from = "";

  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description = "The token file. Default: tokens.yaml in the home.")
  @Nullable Path tokens;

  @Option(
      names = "--first-dba",
      paramLabel = "ADDRESS",
      description = "Makes a DBA's token for this mail address, if the home has no token file.")
  @Nullable String firstDba;

  @Option(
      names = "--base-url",
      paramLabel = "URL",
      description = "Where people reach the desk, for links and sign-in.")
  @Nullable String baseUrl = System.getenv("DBADESK_BASE_URL");

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "The address of the public port. Default: 127.0.0.1.")
  InetAddress listen = Ports.loopback(0).getAddress();

  @Option(
      names = "--drop-dir",
      paramLabel = "DIR",
      description = "Takes drop files from this folder. Default: none.")
  @Nullable Path dropDir;

  RealOptions options() {
    return new RealOptions(
        Smtp.of(smtp, security, from), listen, baseUrl, tokens, firstDba, dropDir);
  }
}
