package dev.dbadesk.stack;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.services.Service;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;

/** The services' configuration, as environment variables: other users can read a command line. */
record ServiceEnvironment(
    Home home,
    Map<Service, InetSocketAddress> addresses,
    String kafka,
    JdbcLogin postgres,
    Setup setup) {

  Map<String, String> of(Service service) {
    Map<String, String> variables = new HashMap<>();
    variables.put("KAFKA_BOOTSTRAP_SERVERS", kafka);
    variables.put("QUARKUS_DATASOURCE_JDBC_URL", postgres.jdbcUrl());
    variables.put("QUARKUS_DATASOURCE_USERNAME", postgres.user());
    variables.put("QUARKUS_DATASOURCE_PASSWORD", postgres.password());
    variables.put("DBADESK_ARTIFACT_DIR", home.artifactDir().toString());
    variables.put("DBADESK_BASE_URL", url(Service.INTAKE));
    if (service == Service.INTAKE) {
      if (!url(Service.INTAKE).startsWith("http://" + Ports.HOST + ":")) {
        variables.put("DBADESK_PORTAL_API_URL", url(Service.INTAKE));
      }
      variables.put("DBADESK_INVENTORY_URL", url(Service.INVENTORY));
      variables.put("DBADESK_EXECUTOR_URL", url(Service.EXECUTOR));
      variables.put("DBADESK_VERIFIER_URL", url(Service.VERIFIER));
      variables.put("DBADESK_NOTIFIER_URL", url(Service.NOTIFIER));
    }
    if (service == Service.INVENTORY) {
      variables.put("DBADESK_CHECKS_DIR", home.checksDir().toString());
    }
    variables.putAll(setup.variables(service));
    return variables;
  }

  private String url(Service service) {
    return Ports.url(requireNonNull(addresses.get(service)));
  }
}
