package dev.dbadesk.stack.services;

import dev.dbadesk.stack.host.StackException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The desk's services, each a module with a packaged application. */
public enum Service {
  INTAKE("request-intake-service", 256),
  EXECUTOR("deploy-executor-service", 256),
  VERIFIER("backup-verifier-service", 256),
  NOTIFIER("notifier-service", 192),
  INVENTORY("inventory-service", 192);

  private static final Path NICE = Path.of("/usr/bin/nice");

  private final String module;
  private final int heapMegabytes;

  Service(String module, int heapMegabytes) {
    this.module = module;
    this.heapMegabytes = heapMegabytes;
  }

  public String module() {
    return module;
  }

  List<String> command(Path application, Path settingsFile) {
    Path jar = application.resolve("quarkus-run.jar");
    if (!Files.exists(jar)) {
      throw new StackException(jar + " is missing. Build it with 'mvn -Dquick package'.");
    }
    List<String> command = new ArrayList<>(priority());
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-XX:+ExitOnOutOfMemoryError",
        // Room to start in, and to read a release, with no full collection.
        "-Xms80m",
        "-Xmn32m",
        "-XX:MetaspaceSize=128m",
        // A full collection gives back what a large request took.
        "-XX:MinHeapFreeRatio=25",
        "-XX:MaxHeapFreeRatio=50",
        "-XX:-ShrinkHeapInSteps",
        // Its sampler would wake twenty times a second.
        "-XX:-UsePerfData",
        // And its tidying of monitors four times.
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:AsyncDeflationInterval=10000",
        "-XX:GuaranteedSafepointInterval=10000",
        // With less room it may throw away code that is seldom run, only to compile it again.
        "-XX:ReservedCodeCacheSize=160m",
        "-Xmx" + heapMegabytes + "m",
        "-Dfile.encoding=UTF-8",
        "@" + settingsFile,
        "-jar",
        jar.toString());
    return command;
  }

  /** On a busy machine, mail and history give way to taking and running requests. */
  private List<String> priority() {
    return (this == NOTIFIER || this == INVENTORY) && Files.isExecutable(NICE)
        ? List.of(NICE.toString(), "-n", "5")
        : List.of();
  }
}
