package dev.dbadesk.manifests;

import com.fasterxml.jackson.databind.JsonNode;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What Helm renders for the release "desk". */
record Release(List<JsonNode> resources) {
  /** Renders a file of helm/examples, with changes as for Helm's --set. */
  static Release of(String example, String... changes) {
    TemplateCommand command =
        new Helm(Checkout.file("helm/dbadesk"))
            .template()
            .withName("desk")
            .withValuesFile(Checkout.file("helm/examples/" + example + ".yaml"));
    for (String change : changes) {
      String[] keyAndValue = change.split("=", 2);
      command.set(keyAndValue[0], keyAndValue[1]);
    }
    return new Release(Documents.all(command.call()));
  }

  List<JsonNode> all(String kind) {
    return resources.stream().filter(each -> each.path("kind").asText().equals(kind)).toList();
  }

  JsonNode get(String kind, String suffix) {
    return all(kind).stream()
        .filter(each -> each.at("/metadata/name").asText().equals("desk-dbadesk-" + suffix))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + kind + " " + suffix));
  }

  JsonNode pod(Service service) {
    return get("Deployment", service.key()).at("/spec/template/spec");
  }

  JsonNode container(Service service) {
    return pod(service).at("/containers/0");
  }

  /** A variable that comes from a Secret has the value SECRET/KEY. */
  Map<String, String> variables(Service service) {
    Map<String, String> variables = new HashMap<>();
    for (JsonNode variable : container(service).path("env")) {
      JsonNode secret = variable.at("/valueFrom/secretKeyRef");
      variables.put(
          variable.path("name").asText(),
          variable.has("value")
              ? variable.path("value").textValue()
              : secret.path("name").asText() + "/" + secret.path("key").asText());
    }
    return variables;
  }

  /** Each mount's volume, by the path that it is mounted on. */
  Map<String, JsonNode> volumes(Service service) {
    Map<String, JsonNode> byName =
        pod(service)
            .path("volumes")
            .valueStream()
            .collect(Collectors.toMap(volume -> volume.path("name").asText(), volume -> volume));
    return container(service)
        .path("volumeMounts")
        .valueStream()
        .collect(
            Collectors.toMap(
                mount -> mount.path("mountPath").asText(),
                mount -> byName.get(mount.path("name").asText())));
  }

  String estate() {
    return get("ConfigMap", "estate").at("/data/estate.yaml").asText();
  }
}
