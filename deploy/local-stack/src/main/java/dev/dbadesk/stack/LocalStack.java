package dev.dbadesk.stack;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.estate.ConfigException;
import dev.dbadesk.estate.EstateFile;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.DeadPort;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.host.ProcessLedger;
import dev.dbadesk.stack.host.Secrets;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.samples.LegacyServer;
import dev.dbadesk.stack.samples.SampleHotFix;
import dev.dbadesk.stack.samples.Samples;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.KafkaBroker;
import dev.dbadesk.stack.servers.MailServer;
import dev.dbadesk.stack.servers.PostgresServer;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.stack.services.ServiceProcess;
import dev.dbadesk.stack.services.Services;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The whole desk on this machine. {@link #close} may be called at any time, from any thread. */
public final class LocalStack implements AutoCloseable {
  private record Servers(
      Home home,
      Map<String, String> tokens,
      KafkaBroker kafka,
      PostgresServer postgres,
      MailServer mail,
      Map<String, JdbcLogin> instances) {}

  private final StackOptions options;
  private final Parts parts = new Parts();
  private final Map<String, SandboxInstance> sandboxes = new LinkedHashMap<>();
  private final Object stackFileLock = new Object();
  private volatile @Nullable Servers servers;
  private volatile @Nullable Services services;
  private volatile boolean stopping;

  public LocalStack(StackOptions options) {
    this.options = options;
  }

  /** Returns when everything is ready. If it fails, nothing is left running. */
  public synchronized void start() throws Exception {
    if (stopping) {
      throw new StackException("Stopped while starting.");
    }
    try {
      Home home = parts.add(Home.claim(options.home()));
      // Kafka, the SMTP server and the PostgreSQL library log through SLF4J.
      System.setProperty(
          "org.slf4j.simpleLogger.logFile", home.logDir().resolve("stack.log").toString());
      // Bound here, before the parts race to do it.
      LoggerFactory.getLogger(LocalStack.class).info("Starting in {}", options.home());
      startIn(home);
    } catch (Exception e) {
      parts.close();
      throw e;
    }
  }

  public StackInfo info() {
    Servers up = servers();
    Home home = up.home();
    Map<String, String> urls = new LinkedHashMap<>();
    Map<String, Long> pids = new LinkedHashMap<>();
    for (Service service : Service.values()) {
      ServiceProcess process = services().first(service);
      urls.put(process.name(), process.url());
      pids.put(process.name(), process.handle().pid());
    }
    return new StackInfo(
        services().first(Service.INTAKE).url(),
        up.kafka().address(),
        up.tokens(),
        home.dropDir().toString(),
        home.scriptRoot().toString(),
        home.backupDir().toString(),
        home.mailDir().toString(),
        home.logDir().toString(),
        home.artifactDir().toString(),
        up.instances(),
        up.postgres().login(),
        urls,
        pids);
  }

  public Home home() {
    return servers().home();
  }

  public Services services() {
    return requireNonNull(services, "The stack has not started.");
  }

  public Map<String, SandboxInstance> sandboxes() {
    return Collections.unmodifiableMap(sandboxes);
  }

  public void stopSmtp() {
    servers().mail().close();
  }

  public void startSmtp() {
    servers().mail().start();
  }

  /** Starts another replica and waits until it is ready. Close it to stop it. */
  public ServiceProcess addReplica(Service service) throws IOException {
    return services().addReplica(service);
  }

  private Servers servers() {
    return requireNonNull(servers, "The stack has not started.");
  }

  private void startIn(Home home) throws Exception {
    Secrets secrets = new Secrets(home.resolve("secrets.json"));
    BuiltInEstate estate =
        new BuiltInEstate(home, secrets, parts.add(new DeadPort()), options.externalServer());
    List<Path> estateFiles = writeAndCheck(estate, home);
    ProcessLedger ledger = new ProcessLedger(home.resolve("processes.json"));
    ledger.endLeftovers();
    Map<Service, Integer> ports = new TreeMap<>();
    for (Service service : Service.values()) {
      ports.put(service, service == Service.INTAKE ? publicPort() : Ports.free());
    }

    Servers up = startServers(home, secrets, estate, ledger);
    servers = up;
    ServiceEnvironment environment =
        new ServiceEnvironment(
            home,
            ports,
            up.kafka().address(),
            up.postgres().login(),
            up.mail().port(),
            estateFiles,
            estate.passwords());
    services =
        parts.add(
            new Services(home, ledger, environment::of, options.settings(), this::writeStackFile));
    parts.add(this::removeStackFile);
    services().start(ports, () -> stopping);
    makeHotFix();
    writeStackFile();
  }

  /** A sample is not worth a failed start, and the next start tries again. */
  private void makeHotFix() throws IOException {
    StackInfo info = info();
    try {
      SampleHotFix.make(
          home(),
          info.instance(LegacyServer.NAME),
          DeskClient.of(info.url(), info.token(Role.DBA)));
    } catch (SQLException | UncheckedIOException | StackException e) {
      System.err.println("The sample of schema drift was not made: " + e.getMessage());
    }
  }

  private List<Path> writeAndCheck(BuiltInEstate estate, Home home) {
    List<Path> files = new ArrayList<>(List.of(home.resolve("built-in-estate.yaml")));
    options.estateFiles().forEach(file -> files.add(file.toAbsolutePath()));
    for (Path file : files) {
      if (file.toString().contains(",")) {
        throw new StackException(
            "The services take a comma to separate estate files, so "
                + file
                + " cannot be used. Choose a path without one.");
      }
    }
    estate.write(files.get(0));
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.putAll(estate.passwords());
    try {
      EstateFile.read(files, variables);
    } catch (ConfigException e) {
      throw new StackException(String.valueOf(e.getMessage()), e);
    }
    return files;
  }

  private int publicPort() {
    int port = options.port();
    if (port == 0) {
      return Ports.free();
    }
    if (port < 0 || port > 65_535) {
      throw new StackException("--port must be from 1 to 65535, or 0 for a free one.");
    }
    if (!Ports.isFree(port)) {
      throw new StackException(
          "Port "
              + port
              + " is in use or not allowed. Give another with --port, or --port 0 for a free one.");
    }
    return port;
  }

  private Servers startServers(
      Home home, Secrets secrets, BuiltInEstate estate, ProcessLedger ledger) throws Exception {
    Supplier<KafkaBroker> kafka =
        parts.addInBackground("Kafka", () -> KafkaBroker.start(home.resolve("kafka")));
    Supplier<PostgresServer> postgres =
        parts.addInBackground(
            "PostgreSQL", () -> PostgresServer.start(home, secrets.get("postgres"), ledger));
    MailServer mail = parts.add(new MailServer(home.mailDir()));
    mail.start();
    Map<String, JdbcLogin> instances = new LinkedHashMap<>();
    for (BuiltInEstate.Sandbox sandbox : estate.sandboxes()) {
      sandboxes.put(sandbox.name(), parts.add(sandbox.start(home)));
      instances.put(sandbox.name(), sandbox.sysadmin());
    }
    new Samples(home, instances, requireNonNull(sandboxes.get("prod-1"))).install();
    new LegacyServer(
            home,
            requireNonNull(sandboxes.get(LegacyServer.NAME)),
            requireNonNull(instances.get(LegacyServer.NAME)))
        .neglect();
    Map<String, String> tokens =
        Tokens.write(home.resolve(ServiceEnvironment.TOKENS_FILE), secrets);
    return new Servers(home, tokens, kafka.get(), postgres.get(), mail, instances);
  }

  private void writeStackFile() {
    synchronized (stackFileLock) {
      if (!stopping) {
        PrivateFiles.writeJson(home().stackFile(), info());
      }
    }
  }

  private void removeStackFile() throws IOException {
    synchronized (stackFileLock) {
      Files.deleteIfExists(home().stackFile());
    }
  }

  @Override
  public void close() {
    // Set outside the lock, so that a start in progress sees it and gives up.
    stopping = true;
    synchronized (this) {
      parts.close();
    }
  }
}
