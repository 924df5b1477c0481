package dev.dbadesk.stack.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.BuiltInEstate;
import dev.dbadesk.stack.RealOptions;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.StackInfo;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Home;
import java.nio.file.Files;

/** What the terminal says when a stack is ready. */
final class Announcement {
  private Announcement() {}

  /** Prints no token, since a service manager keeps this output in its log. */
  static void ofReal(StackInfo info, Home home, RealOptions options) {
    if (options.baseUrl() != null) {
      line("base URL", options.baseUrl());
    }
    if (options.tokens() == null && Files.exists(home.firstDbaToken())) {
      line(
          "first DBA token",
          "in " + home.firstDbaToken() + "; store it safely and delete the file");
    }
    line("drop folder", info.dropDir().isEmpty() ? "none" : info.dropDir());
    line("mail", "through " + options.smtp().host() + ":" + options.smtp().port());
    line("logs", info.logDir());
    if (!options.listen().isLoopbackAddress()) {
      System.out.println(
          "Other machines can reach this port, and it is not encrypted. Let only a TLS proxy use it.");
    }
  }

  static void ofSamples(StackInfo info) {
    System.out.printf(
        "The instances %s are a stand-in, not SQL Server.%n%n",
        String.join(", ", info.instances().keySet()));
    System.out.println("Open the portal as:");
    for (Role role : Role.values()) {
      line(role.key(), info.signInLink(role));
    }
    System.out.println();
    info.tokens().forEach((role, token) -> line(role + " token", token));
    line("drop folder", info.dropDir());
    line("script root", info.scriptRoot() + " (" + BuiltInEstate.SCRIPT_SHARE + ")");
    line("mail", info.mailDir());
    line("logs", info.logDir());
    String body =
        new ObjectMapper()
            .valueToTree(
                Deployment.of("HELLO_1", "qa-1", "Sales")
                    .with("scriptPath", "//files/deploy/hello"))
            .toString();
    System.out.printf(
        "%nTry:%n  curl %s%s -H 'Authorization: Bearer %s' -H 'Content-Type: application/json' -d '%s'%n%n",
        info.url(), DeskClient.REQUESTS, info.token(Role.REQUESTER), body);
  }

  private static void line(String label, String value) {
    System.out.printf("  %-16s %s%n", label, value);
  }
}
