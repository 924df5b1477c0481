package dev.dbadesk.stack.cli;

import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.pipeline.Pipeline;
import dev.dbadesk.stack.pipeline.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "status", description = "Shows a request. Exits 0 only if it has succeeded.")
final class StatusCommand extends PipelineCommand {
  @Parameters(paramLabel = "ID", description = "The id that submit printed.")
  String id = "";

  @Option(names = "--wait", description = "Follows it until it ends or needs a person.")
  boolean wait;

  @Override
  String requestId(Pipeline pipeline, Progress progress) {
    if (!id.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      throw new StackException("That is not a request's id. Give the id that submit printed.");
    }
    return id;
  }

  @Override
  boolean waits() {
    return wait || throughApproval;
  }
}
