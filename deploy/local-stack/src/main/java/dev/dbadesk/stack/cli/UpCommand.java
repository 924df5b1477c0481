package dev.dbadesk.stack.cli;

import dev.dbadesk.stack.StackOptions;
import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.stack.host.Installation;
import dev.dbadesk.stack.host.StackException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Runs the desk until it is interrupted.")
final class UpCommand extends StackCommand {
  @Option(
      names = "--home",
      paramLabel = "DIR",
      description =
          "Where state is kept. Default: .dbadesk in the checkout or, if installed, in your home folder.")
  @Nullable Path home;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The public port; 0 picks a free one. Default: 8080.")
  int port = 8080;

  @Option(
      names = "--estate",
      paramLabel = "FILE",
      description =
          "Adds environments and instances to the built-in estate. With --real, it is the estate.")
  List<Path> estateFiles = new ArrayList<>();

  @ArgGroup(exclusive = false, heading = "%nTo run for real:%n")
  @Nullable RealFlags real;

  @Override
  public Integer call() throws Exception {
    if (real != null && (home == null || estateFiles.isEmpty())) {
      throw new StackException(
          "--real needs --home, a folder that you back up, and --estate, your estate file.");
    }
    start(
        new StackOptions(
            home == null ? defaultHome() : home,
            port,
            estateFiles,
            settings,
            null,
            real == null ? null : real.options()),
        () -> {});
    System.out.println("Press Ctrl-C to stop.");
    new CountDownLatch(1).await();
    return 0;
  }

  private static Path defaultHome() {
    String user = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (Installation.find().isPresent() ? Path.of(user) : Checkout.root()).resolve(".dbadesk");
  }
}
