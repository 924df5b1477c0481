package dev.dbadesk.stack.services;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Installation;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.host.ProcessLedger;
import dev.dbadesk.stack.host.StackException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The running replicas of all services. */
public final class Services implements AutoCloseable {
  private static final String LAID_OUT = "service-programs";

  private final Optional<Installation> installation = Installation.find();
  private final Home home;
  private final ProcessLedger ledger;
  private final Function<Service, Map<String, String>> environment;
  private final Runnable onChange;
  private final Path settingsFile;
  private final List<ServiceProcess> replicas = new CopyOnWriteArrayList<>();
  private final AtomicInteger lastReplica = new AtomicInteger(1);

  public Services(
      Home home,
      ProcessLedger ledger,
      Function<Service, Map<String, String>> environment,
      Map<String, String> settings,
      Runnable onChange) {
    this.home = home;
    this.ledger = ledger;
    this.environment = environment;
    this.onChange = onChange;
    // A Java argument file keeps each key's exact spelling, and its value off the command line.
    this.settingsFile = home.resolve("settings.args");
    PrivateFiles.write(
        settingsFile,
        settings.entrySet().stream()
            .map(Services::argument)
            .collect(Collectors.joining())
            .getBytes(UTF_8));
  }

  public void start(Map<Service, InetSocketAddress> addresses, BooleanSupplier cancelled)
      throws IOException {
    if (installation.isPresent()) {
      installation
          .get()
          .layOut(
              home.resolve(LAID_OUT), addresses.keySet().stream().map(Service::module).toList());
    }
    for (Map.Entry<Service, InetSocketAddress> entry : addresses.entrySet()) {
      launch(entry.getKey(), entry.getKey().module(), entry.getValue());
    }
    ServiceProcess.awaitFirstStart(replicas, cancelled);
  }

  /**
   * Starts one more replica on a port of its own and waits until it is ready. Close it to stop it.
   */
  public ServiceProcess addReplica(Service service) throws IOException {
    return addReplicas(List.of(service)).get(0);
  }

  /** As {@link #addReplica}, for several services side by side. */
  public List<ServiceProcess> addReplicas(List<Service> services) throws IOException {
    List<ServiceProcess> added = new ArrayList<>();
    try {
      for (Service service : services) {
        added.add(
            launch(
                service,
                service.module() + "-" + lastReplica.incrementAndGet(),
                Ports.loopback(Ports.free())));
      }
      ServiceProcess.awaitFirstStart(
          added, () -> added.stream().anyMatch(ServiceProcess::isStopped));
    } catch (IOException | StackException e) {
      stop(added);
      throw e;
    }
    return added;
  }

  /** Stops these replicas side by side. */
  public static void stop(List<ServiceProcess> replicas) {
    replicas.forEach(ServiceProcess::askToStop);
    replicas.forEach(ServiceProcess::close);
  }

  /** The replica that the stack started with. */
  public ServiceProcess first(Service service) {
    return replicas.stream()
        .filter(replica -> replica.name().equals(service.module()))
        .findFirst()
        .orElseThrow();
  }

  private ServiceProcess launch(Service service, String name, InetSocketAddress address)
      throws IOException {
    Path application =
        installation.isPresent()
            ? home.resolve(LAID_OUT).resolve(service.module())
            : Checkout.root().resolve(service.module()).resolve("target/quarkus-app");
    ProcessBuilder builder =
        new ProcessBuilder(service.command(application, settingsFile))
            .directory(home.logDir().toFile());
    builder.environment().putAll(environment.apply(service));
    builder.environment().put("QUARKUS_HTTP_HOST", address.getAddress().getHostAddress());
    builder.environment().put("QUARKUS_HTTP_PORT", Integer.toString(address.getPort()));
    // Or glibc keeps freed memory in eight pools for each core.
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
    // Java 17 takes the encoding of file names from the locale.
    builder.environment().put("LC_ALL", "C.UTF-8");
    ServiceProcess replica =
        new ServiceProcess(
            name,
            Ports.url(address),
            builder,
            home.logDir().resolve(name + ".log"),
            restarted -> {
              ledger.add(restarted);
              onChange.run();
            });
    replicas.add(replica);
    ledger.add(replica.handle());
    return replica;
  }

  private static String argument(Map.Entry<String, String> setting) {
    String text = "-D" + setting.getKey() + "=" + setting.getValue();
    return "\""
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + "\"\n";
  }

  @Override
  public void close() {
    stop(replicas);
  }
}
