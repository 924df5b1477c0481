package dev.dbadesk.stack.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.Ports;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A one-node Kafka cluster in this JVM. The services create their topics in it. */
public final class KafkaBroker implements AutoCloseable {

  private final KafkaConfig config;
  private final String address;
  private KafkaRaftServer server;
  private boolean closed;

  private KafkaBroker(KafkaConfig config, String address) {
    this.config = config;
    this.server = new KafkaRaftServer(config, Time.SYSTEM);
    this.address = address;
  }

  public static KafkaBroker start(Path dataDir) throws Exception {
    if (!Files.exists(dataDir.resolve("meta.properties"))) {
      format(dataDir);
    }
    String address = Ports.HOST + ":" + Ports.free();
    KafkaBroker broker = new KafkaBroker(config(dataDir, address), address);
    try {
      broker.server.startup();
      return broker;
    } catch (Exception e) {
      broker.close();
      throw e;
    }
  }

  public String address() {
    return address;
  }

  private static void format(Path dataDir) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .setReleaseVersion(MetadataVersion.latestProduction())
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(dataDir.toString())
        .addDirectory(dataDir.toString())
        .run();
  }

  private static KafkaConfig config(Path dataDir, String address) {
    String controller = Ports.HOST + ":" + Ports.free();
    Properties config = new Properties();
    config.setProperty("process.roles", "broker,controller");
    config.setProperty("node.id", "1");
    config.setProperty("log.dirs", dataDir.toString());
    config.setProperty("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
    config.setProperty("controller.listener.names", "CONTROLLER");
    config.setProperty("controller.quorum.voters", "1@" + controller);
    config.setProperty("auto.create.topics.enable", "false");
    config.setProperty("offsets.topic.num.partitions", "1");
    config.setProperty("offsets.topic.replication.factor", "1");
    config.setProperty("transaction.state.log.replication.factor", "1");
    config.setProperty("transaction.state.log.min.isr", "1");
    config.setProperty("group.initial.rebalance.delay.ms", "0");
    config.setProperty("group.min.session.timeout.ms", "1000");
    config.setProperty("log.cleaner.dedupe.buffer.size", "2097152");
    config.setProperty("num.network.threads", "2");
    config.setProperty("num.io.threads", "4");
    // After a kill, the broker cannot register again until its old session has run out.
    config.setProperty("broker.heartbeat.interval.ms", "500");
    config.setProperty("broker.session.timeout.ms", "6000");
    // There is no other broker to hand partitions to.
    config.setProperty("controlled.shutdown.enable", "false");
    return KafkaConfig.fromProps(config, false);
  }

  /** Stops, and starts again at the same address. */
  public synchronized void restart() {
    if (!closed) {
      stop();
      server = new KafkaRaftServer(config, Time.SYSTEM);
      server.startup();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    stop();
  }

  private void stop() {
    server.shutdown();
    server.awaitShutdown();
  }
}
