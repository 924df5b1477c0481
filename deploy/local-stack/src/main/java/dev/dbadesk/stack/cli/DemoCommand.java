package dev.dbadesk.stack.cli;

import dev.dbadesk.stack.demo.Demo;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Runs the sample requests and checks how they end.")
final class DemoCommand extends StackCommand {
  @Override
  public Integer call() throws Exception {
    return inTemporaryStack(null, stack -> new Demo(stack.info()).run());
  }
}
