package dev.dbadesk.stack.cli;

import dev.dbadesk.stack.StackOptions;
import dev.dbadesk.stack.host.Checkout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Runs the desk until it is interrupted.")
final class UpCommand extends StackCommand {
  @Option(
      names = "--home",
      paramLabel = "DIR",
      description = "Where state is kept. Default: .dbadesk in the checkout.")
  Path home = Checkout.root().resolve(".dbadesk");

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The public port; 0 picks a free one. Default: 8080.")
  int port = 8080;

  @Option(
      names = "--estate",
      paramLabel = "FILE",
      description = "Adds environments and instances to the built-in estate.")
  List<Path> estateFiles = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    start(new StackOptions(home, port, estateFiles, settings, null), () -> {});
    System.out.println("Press Ctrl-C to stop.");
    new CountDownLatch(1).await();
    return 0;
  }
}
