package dev.dbadesk.stack.cli;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.pipeline.FolderZip;
import dev.dbadesk.stack.pipeline.NoAnswerException;
import dev.dbadesk.stack.pipeline.Pipeline;
import dev.dbadesk.stack.pipeline.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "submit",
    description = "Sends a request and shows its progress. Exits 0 only if it succeeds.")
final class SubmitCommand extends PipelineCommand {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "The scripts to upload: a folder, or a zip of one.")
  @Nullable Path scripts;

  @Option(names = "--tag", paramLabel = "TAG", description = "Names the release.")
  @Nullable String tag;

  @Option(names = "--target", paramLabel = "NAME", description = "An instance or an environment.")
  @Nullable String target;

  @Option(names = "--database", paramLabel = "NAME", description = "Where each script starts.")
  @Nullable String database;

  @Option(names = "--kind", paramLabel = "KIND", description = "Default: deploy.")
  @Nullable String kind;

  @Option(
      names = "--var",
      paramLabel = "NAME=VALUE",
      description = "A script variable. May be repeated.")
  Map<String, String> variables = new TreeMap<>();

  @Option(
      names = "--field",
      paramLabel = "NAME=VALUE",
      description = "Any other field, such as transaction=per-script. May be repeated.")
  Map<String, String> fields = new TreeMap<>();

  @Option(
      names = "--request",
      paramLabel = "FILE",
      description = "The request as JSON. The other options replace its fields.")
  @Nullable Path requestFile;

  @Option(
      names = "--idempotency-key",
      paramLabel = "KEY",
      description = "Run again with the same key, it follows the first request and sends no other.")
  String key = UUID.randomUUID().toString();

  @Override
  String requestId(Pipeline pipeline, Progress progress)
      throws IOException, InterruptedException, NoAnswerException {
    if (!key.matches("\\p{Graph}\\p{Print}{0,199}")) {
      throw new StackException("--idempotency-key must be 1 to 200 plain ASCII characters.");
    }
    JsonNode request = request();
    if (scripts == null || Files.isRegularFile(scripts)) {
      return pipeline.submit(request, scripts, key);
    }
    if (!Files.isDirectory(scripts)) {
      throw new StackException("There is no folder " + scripts + ". Check the path.");
    }
    Path zip = Files.createTempFile("dbadesk-", ".zip");
    try {
      int files = FolderZip.write(scripts, zip);
      progress.say(
          "Uploading %s (files: %d, bytes: %d)".formatted(scripts, files, Files.size(zip)));
      return pipeline.submit(request, zip, key);
    } finally {
      Files.deleteIfExists(zip);
    }
  }

  @Override
  boolean waits() {
    return true;
  }

  private JsonNode request() throws IOException {
    ObjectNode request = requestFile == null ? JSON.createObjectNode() : read(requestFile);
    fields.forEach(request::put);
    putIfGiven(request, "tag", tag);
    putIfGiven(request, "target", target);
    putIfGiven(request, "database", database);
    putIfGiven(request, "kind", kind);
    request.putIfAbsent("kind", request.textNode("deploy"));
    if (!variables.isEmpty()) {
      if (request.hasNonNull("variables") && !request.path("variables").isObject()) {
        throw new StackException("To add to them with --var, give variables as a JSON object.");
      }
      variables.forEach(request.withObjectProperty("variables")::put);
    }
    return request;
  }

  /** An unset shell variable must not turn --database into master. */
  private static void putIfGiven(ObjectNode request, String field, @Nullable String value) {
    if (value != null) {
      if (value.isBlank()) {
        throw new StackException("--" + field + " is empty. Give it a value.");
      }
      request.put(field, value);
    }
  }

  private static ObjectNode read(Path file) throws IOException {
    String mend = file + " must hold one JSON object, with each field once.";
    try {
      if (JSON.readTree(file.toFile()) instanceof ObjectNode request) {
        return request;
      }
    } catch (JsonProcessingException e) {
      // The parser's own message quotes the text, which may hold a secret variable.
      throw new StackException(mend, e);
    }
    throw new StackException(mend);
  }
}
