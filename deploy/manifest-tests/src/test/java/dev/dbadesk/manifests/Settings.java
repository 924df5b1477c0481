package dev.dbadesk.manifests;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.Indexer;

/**
 * The variables that a packaged service reads: those that its own classes ask for, the run-time
 * keys of the Quarkus extensions in it, and those that every kind of Kafka client takes.
 */
final class Settings {
  private static final String INJECTED = "org.eclipse.microprofile.config.inject.ConfigProperty";
  private static final String QUARKUS_KEYS =
      "META-INF/quarkus-config-doc/quarkus-config-model.json";
  private static final Set<String> DEFAULTS =
      Set.of("application.properties", "META-INF/microprofile-config.properties");

  /** A class file's text constant: the tag 1, a length in two bytes, and the text. */
  private static final Pattern KEY_CONSTANT =
      Pattern.compile("(?s)\\x01\\x00(.)([a-z]+(?:\\.[a-z0-9-]+)+)");

  private final Set<String> known = new HashSet<>();
  private final Set<String> required = new HashSet<>();
  private final Properties defaults = new Properties();

  Settings(Path application) {
    Indexer classes = new Indexer();
    try (Stream<Path> libraries = Files.list(application.resolve("lib/main"));
        Stream<Path> own = Files.list(application.resolve("app"))) {
      for (Path jar : libraries.toList()) {
        String name = jar.getFileName().toString();
        if (name.startsWith("dev.dbadesk.")) {
          readOwn(jar, classes);
        } else if (name.startsWith("io.quarkus.")) {
          readExtension(jar);
        }
      }
      for (Path jar : own.toList()) {
        readOwn(jar, classes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Package " + application + " first.", e);
    }
    classes.complete().getAnnotations(INJECTED).forEach(this::addInjected);
    ProducerConfig.configNames().stream()
        .filter(ConsumerConfig.configNames()::contains)
        .filter(AdminClientConfig.configNames()::contains)
        .forEach(key -> known.add(variable("kafka." + key)));
  }

  boolean reads(String variable) {
    return known.contains(variable);
  }

  /** The desk's own settings that have no default. */
  Set<String> required() {
    return required;
  }

  boolean isTrue(String key) {
    return Boolean.parseBoolean(defaults.getProperty(key));
  }

  private void readOwn(Path file, Indexer classes) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : jar.stream().toList()) {
        if (entry.getName().endsWith(".class")) {
          byte[] code = jar.getInputStream(entry).readAllBytes();
          classes.index(new ByteArrayInputStream(code));
          addLookedUp(new String(code, StandardCharsets.ISO_8859_1));
        } else if (DEFAULTS.contains(entry.getName())) {
          defaults.load(jar.getInputStream(entry));
        }
      }
    }
  }

  private void readExtension(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      JarEntry model = jar.getJarEntry(QUARKUS_KEYS);
      if (model != null) {
        for (JsonNode key :
            Documents.JSON.readTree(jar.getInputStream(model)).findParents("phase")) {
          if (key.path("phase").asText().equals("RUN_TIME")) {
            known.add(key.at("/path/environmentVariable").asText());
          }
        }
      }
    }
  }

  /** In a class that holds the Config itself, each string constant that has the form of a key. */
  private void addLookedUp(String code) {
    if (code.contains("Lorg/eclipse/microprofile/config/Config;")) {
      KEY_CONSTANT
          .matcher(code)
          .results()
          .filter(constant -> constant.group(1).charAt(0) == constant.group(2).length())
          .forEach(constant -> known.add(variable(constant.group(2))));
    }
  }

  private void addInjected(AnnotationInstance property) {
    String key = property.value("name").asString();
    known.add(variable(key));
    String type =
        switch (property.target().kind()) {
          case FIELD -> property.target().asField().type().name().toString();
          case METHOD_PARAMETER -> property.target().asMethodParameter().type().name().toString();
          default -> property.target().asMethod().returnType().name().toString();
        };
    if (key.startsWith("dbadesk.")
        && property.value("defaultValue") == null
        && !type.startsWith("java.util.Optional")
        && !defaults.containsKey(key)) {
      required.add(variable(key));
    }
  }

  private static String variable(String key) {
    return key.replaceAll("\\W", "_").toUpperCase(Locale.ROOT);
  }
}
