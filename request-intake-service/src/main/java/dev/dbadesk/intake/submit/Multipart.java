package dev.dbadesk.intake.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.service.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/**
 * Takes an upload apart: one zip, and the request either as JSON in one part or as plain form
 * fields.
 */
final class Multipart {
  private static final String SHAPE =
      "Send the request's JSON in a part named request, and one zip file in a part named scripts.";

  private @Nullable Path zip;
  private @Nullable Fields json;
  private final Map<String, String> plain = new HashMap<>();

  private Multipart() {}

  static Submission read(
      MultipartFormDataInput form, Caller caller, @Nullable String idempotencyKey)
      throws IOException {
    Multipart parts = new Multipart();
    for (Map.Entry<String, Collection<FormValue>> named : form.getValues().entrySet()) {
      for (FormValue part : named.getValue()) {
        parts.add(named.getKey(), part);
      }
    }
    if ((parts.json == null) == parts.plain.isEmpty()) {
      throw Problem.malformed(SHAPE);
    }
    return new Submission(
        parts.json == null ? Fields.ofText(parts.plain) : parts.json,
        caller,
        parts.zip,
        idempotencyKey);
  }

  private void add(String name, FormValue part) throws IOException {
    String type = requireNonNullElse(part.getHeaders().getFirst("Content-Type"), "");
    boolean isJson =
        name.equals("request")
            || type.contains("json")
            || (!part.isFileItem()
                && !name.equalsIgnoreCase("variables")
                && part.getValue().stripLeading().startsWith("{"));
    if (isJson && json == null) {
      try (InputStream content =
          part.isFileItem()
              ? part.getFileItem().getInputStream()
              : new ByteArrayInputStream(part.getValue().getBytes(UTF_8))) {
        json = Fields.ofJson(content);
      }
    } else if (!isJson && part.isFileItem() && !part.getFileItem().isInMemory() && zip == null) {
      zip = part.getFileItem().getFile();
    } else if (isJson || part.isFileItem() || plain.put(name, part.getValue()) != null) {
      throw Problem.malformed(
          "The part " + Fields.excerpt(name) + " is one too many, or lacks a file name. " + SHAPE);
    }
  }
}
