package dev.dbadesk.stack.cli;

import dev.dbadesk.stack.demo.Demo;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Runs the sample requests and checks how they end.")
final class DemoCommand extends StackCommand {
  @Override
  public Integer call() throws Exception {
    return inTemporaryStack(null, home -> List.of(), stack -> new Demo(stack.info()).run());
  }
}
