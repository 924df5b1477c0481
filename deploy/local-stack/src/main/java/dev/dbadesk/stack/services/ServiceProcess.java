package dev.dbadesk.stack.services;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.host.ProcessLedger;
import dev.dbadesk.stack.host.StackException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One replica of a service: a child process that is started again when it dies. */
public final class ServiceProcess implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Duration READY_WITHIN = Duration.ofMinutes(3);
  private static final int KILLED = 128 + 9;
  private static final int LOG_TAIL_BYTES = 6000;

  private final String name;
  private final String url;
  private final ProcessBuilder builder;
  private final Path log;
  private final Consumer<ProcessHandle> onRestart;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile Process process;
  private boolean supervised;

  ServiceProcess(
      String name, String url, ProcessBuilder builder, Path log, Consumer<ProcessHandle> onRestart)
      throws IOException {
    this.name = name;
    this.url = url;
    this.log = log;
    this.onRestart = onRestart;
    this.builder =
        builder
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    this.process = builder.start();
  }

  public String name() {
    return name;
  }

  public String url() {
    return url;
  }

  public Path log() {
    return log;
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public boolean isStopped() {
    return stopped.getCount() == 0;
  }

  public boolean isReady() throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + "/q/health/ready"))
            .timeout(Duration.ofSeconds(5))
            .build();
    try {
      return process.isAlive()
          && HTTP.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException notListening) {
      return false;
    }
  }

  /** Waits for a first start, in which a death means a mistake that a restart would only repeat. */
  static void awaitFirstStart(List<ServiceProcess> services, BooleanSupplier cancelled) {
    for (ServiceProcess service : services) {
      Poll.until(
          service.name + " to be ready (see " + service.log + ")",
          READY_WITHIN,
          () -> {
            if (cancelled.getAsBoolean()) {
              throw new StackException("Stopped while starting.");
            }
            for (ServiceProcess other : services) {
              other.requireAlive();
            }
            return service.isReady();
          });
    }
    services.forEach(ServiceProcess::supervise);
  }

  private void requireAlive() throws IOException {
    if (!process.isAlive()) {
      try (InputStream in = Files.newInputStream(log)) {
        in.skipNBytes(Math.max(0, Files.size(log) - LOG_TAIL_BYTES));
        throw new StackException(
            "%s ended with code %d while starting. The end of %s:%n%s"
                .formatted(name, process.exitValue(), log, new String(in.readAllBytes(), UTF_8)));
      }
    }
  }

  private synchronized void supervise() {
    if (!supervised) {
      supervised = true;
      Thread supervisor = new Thread(this::restartUntilStopped, "supervise-" + name);
      supervisor.setDaemon(true);
      supervisor.start();
    }
  }

  private void restartUntilStopped() {
    try {
      while (true) {
        int code = process.waitFor();
        // A service that ends by itself may do so again at once; the pause keeps that cheap.
        if (stopped.await(code == KILLED ? 0 : 1, TimeUnit.SECONDS)) {
          return;
        }
        System.err.printf("%s ended with code %d; starting it again. See %s%n", name, code, log);
        try {
          restart();
        } catch (IOException | UncheckedIOException e) {
          System.err.printf("Cannot start %s: %s%n", name, e.getMessage());
          Thread.sleep(1000);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void restart() throws IOException {
    if (!isStopped()) {
      process = builder.start();
      onRestart.accept(handle());
    }
  }

  synchronized void askToStop() {
    stopped.countDown();
    process.destroy();
  }

  @Override
  public void close() {
    askToStop();
    ProcessLedger.awaitEnd(handle());
  }
}
