package dev.dbadesk.portal.form;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.events.Json;
import dev.dbadesk.portal.ApiBody;
import dev.dbadesk.portal.Viewer;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A filled form, as the request that it stands for. */
final class Draft {
  private final List<Field> applying;
  private final Map<String, Object> request = new LinkedHashMap<>();
  private final Map<String, Map<String, Object>> objects = new HashMap<>();
  private final List<Refusal> faults = new ArrayList<>();
  private @Nullable Path zip;

  /** {@code inputs} gives the text of the input of a name, which is empty if none was sent. */
  Draft(Kind kind, Viewer viewer, UnaryOperator<String> inputs, Optional<Path> upload) {
    applying =
        kind.fields(viewer).stream()
            .filter(
                field ->
                    field.condition() == null
                        || inputs
                            .apply(field.condition().input())
                            .equals(field.condition().value()))
            .toList();
    request.put("kind", kind.name());
    for (Field field : applying) {
      if (field.control() == Control.ZIP) {
        upload.ifPresentOrElse(
            file -> zip = file,
            () -> faults.add(new Refusal(field.name(), "Choose a zip, or drop one here.")));
      } else {
        read(field, inputs.apply(field.name()), inputs.apply("zone"));
      }
    }
  }

  private void read(Field field, String text, String zone) {
    String member = field.member();
    if (text.isBlank() && field.isRequired()) {
      faults.add(
          new Refusal(
              field.name(), field.control() == Control.SELECT ? "Choose one." : "Fill this in."));
    } else if (!text.isBlank() && member != null) {
      try {
        put(member, Typed.value(field.control(), text, zone));
      } catch (Problem fault) {
        faults.add(new Refusal(field.name(), fault.detail()));
      }
    }
  }

  private void put(String member, Object value) {
    String[] path = member.split("\\.", 2);
    if (path.length == 1) {
      request.put(member, value);
    } else {
      Map<String, Object> object = objects.computeIfAbsent(path[0], name -> new LinkedHashMap<>());
      object.put(path[1], value);
      request.put(path[0], object);
    }
  }

  /**
   * What is wrong before the API is asked. With any, the request is incomplete and must not be
   * sent.
   */
  List<Refusal> faults() {
    return faults;
  }

  /** The request, with members that no field gives. */
  ApiBody body(Map<String, String> more) {
    Map<String, Object> whole = new LinkedHashMap<>(request);
    whole.putAll(more);
    return zip == null ? ApiBody.json(whole) : ApiBody.withZip(whole, zip);
  }

  Map<String, Object> request() {
    return request;
  }

  /** Differs whenever the request or its zip does. */
  String digest() {
    try (InputStream scripts =
        zip == null ? InputStream.nullInputStream() : Files.newInputStream(zip)) {
      return Sha256.of(Json.write(request) + Sha256.of(scripts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts the API's refusal beside the field that it names, or else one in the same object. */
  Refusal place(@Nullable String field, String detail) {
    String named = Objects.requireNonNullElse(field, "");
    return new Refusal(
        input(named::equals).or(() -> input(member -> head(member).equals(head(named)))).orElse(""),
        detail);
  }

  private Optional<String> input(Predicate<String> member) {
    return applying.stream()
        .filter(field -> field.member() != null && member.test(field.member()))
        .map(Field::name)
        .findFirst();
  }

  private static String head(String member) {
    return member.split("\\.", 2)[0];
  }
}
