package dev.dbadesk.stack.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.BaseUrl;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.pipeline.NoAnswerException;
import dev.dbadesk.stack.pipeline.Pipeline;
import dev.dbadesk.stack.pipeline.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What submit and status share: reaching a desk, and turning a request into an exit code. */
abstract class PipelineCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec spec;

  @Option(names = "--url", paramLabel = "URL", description = "The desk. Default: DBADESK_URL.")
  @Nullable String url = System.getenv("DBADESK_URL");

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the token. Default: the token in DBADESK_TOKEN.")
  @Nullable Path tokenFile;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stops waiting after this long. The request goes on. Default: no limit.")
  int timeout = Integer.MAX_VALUE;

  @Option(
      names = "--wait-for-approval",
      description = "Goes on waiting while the request awaits approval.")
  boolean throughApproval;

  @Option(
      names = "--retry-for",
      paramLabel = "SECONDS",
      description = "How long to try a desk that does not answer. Default: 60.")
  int retryFor = 60;

  @Option(
      names = "--json",
      description = "Prints the request as JSON at the end, and progress on standard error.")
  boolean json;

  /** Finds the request's id, sending the request if need be. */
  abstract String requestId(Pipeline pipeline, Progress progress)
      throws IOException, InterruptedException, NoAnswerException;

  abstract boolean waits();

  @Override
  public final Integer call() throws IOException, InterruptedException {
    CommandLine command = requireNonNull(spec).commandLine();
    if (url == null || url.isBlank()) {
      throw new StackException("Give the desk's address with --url, or set DBADESK_URL.");
    }
    String base = BaseUrl.of("--url", url);
    Progress progress = new Progress(json ? command.getErr() : command.getOut());
    Pipeline pipeline =
        new Pipeline(DeskClient.of(base, token()), Duration.ofSeconds(retryFor), progress);
    try {
      String id = requestId(pipeline, progress);
      progress.say("Request " + id + ": " + base + "/portal/requests/" + id);
      JsonNode request =
          pipeline.follow(id, Duration.ofSeconds(waits() ? timeout : 0), throughApproval);
      if (json) {
        command.getOut().println(request.toPrettyString());
        command.getOut().flush();
      }
      int code = Pipeline.exitCode(request);
      if (code == Pipeline.NOT_ENDED) {
        progress.say("It has not ended. Follow it with: dbadesk status --wait " + id);
      }
      return code;
    } catch (NoAnswerException e) {
      new Progress(command.getErr()).say("dbadesk: " + e.getMessage());
      return Pipeline.NOT_ENDED;
    }
  }

  /** Never an option's value, as other users can read a command line. */
  private String token() throws IOException {
    if (tokenFile != null && !Files.isReadable(tokenFile)) {
      throw new StackException("Cannot read the file that --token-file names. Check its path.");
    }
    String token =
        tokenFile == null
            ? System.getenv().getOrDefault("DBADESK_TOKEN", "").strip()
            : Files.readString(tokenFile).replace("\uFEFF", "").strip();
    if (!token.matches("\\p{Graph}+")) {
      throw new StackException(
          "Put a token, alone on one line, in DBADESK_TOKEN or in a file that --token-file names.");
    }
    return token;
  }
}
