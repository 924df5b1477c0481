package dev.dbadesk.stack;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.services.Service;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The services' configuration, as environment variables: other users can read a command line. */
record ServiceEnvironment(
    Home home,
    Map<Service, Integer> ports,
    String kafka,
    JdbcLogin postgres,
    int smtpPort,
    List<Path> estateFiles,
    Map<String, String> estateVariables) {
  static final String TOKENS_FILE = "tokens.yaml";

  Map<String, String> of(Service service) {
    Map<String, String> variables = new HashMap<>(estateVariables);
    variables.put("KAFKA_BOOTSTRAP_SERVERS", kafka);
    variables.put("QUARKUS_DATASOURCE_JDBC_URL", postgres.jdbcUrl());
    variables.put("QUARKUS_DATASOURCE_USERNAME", postgres.user());
    variables.put("QUARKUS_DATASOURCE_PASSWORD", postgres.password());
    variables.put(
        "DBADESK_ESTATE_FILE",
        estateFiles.stream().map(Path::toString).collect(Collectors.joining(",")));
    variables.put("DBADESK_TOKENS_FILE", home.resolve(TOKENS_FILE).toString());
    variables.put("DBADESK_ARTIFACT_DIR", home.artifactDir().toString());
    variables.put("DBADESK_BASE_URL", url(Service.INTAKE));
    if (service == Service.INTAKE) {
      variables.put("DBADESK_PORTAL_SIGN_IN_LINKS", "true");
      variables.put("DBADESK_DROP_DIR", home.dropDir().toString());
      variables.put("DBADESK_INVENTORY_URL", url(Service.INVENTORY));
      variables.put("DBADESK_EXECUTOR_URL", url(Service.EXECUTOR));
      variables.put("DBADESK_VERIFIER_URL", url(Service.VERIFIER));
    }
    if (service == Service.INVENTORY) {
      variables.put("DBADESK_CHECKS_DIR", home.checksDir().toString());
    }
    if (service == Service.NOTIFIER) {
      variables.put("QUARKUS_MAILER_HOST", Ports.HOST);
      variables.put("QUARKUS_MAILER_PORT", Integer.toString(smtpPort));
      variables.put("QUARKUS_MAILER_FROM", "dbadesk@example.com");
      variables.put("QUARKUS_MAILER_TLS", "false");
      variables.put("QUARKUS_MAILER_START_TLS", "DISABLED");
      variables.put("QUARKUS_MAILER_LOGIN", "DISABLED");
    }
    return variables;
  }

  private String url(Service service) {
    return Ports.url(requireNonNull(ports.get(service)));
  }
}
