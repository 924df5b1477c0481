import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Prints each outcome and finding as a line of JSON. It needs only Kafka's own client. */
final class FollowEvents {
  public static void main(String[] args) throws Exception {
    if (args.length < 2 || args.length > 3) {
      System.err.println("Usage: FollowEvents.java BROKERS GROUP [client.properties]");
      System.exit(2);
    }
    Properties config = new Properties();
    config.setProperty("auto.offset.reset", "earliest");
    if (args.length == 3) {
      try (InputStream file = Files.newInputStream(Path.of(args[2]))) {
        config.load(file);
      }
    }
    config.setProperty("bootstrap.servers", args[0]);
    config.setProperty("group.id", args[1]);
    config.setProperty("enable.auto.commit", "false");

    var bytes = new ByteArrayDeserializer();
    try (var consumer = new KafkaConsumer<>(config, bytes, bytes)) {
      consumer.subscribe(List.of("dbadesk.outcomes.v1", "dbadesk.findings.v1"));
      while (true) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(5))) {
          if (record.value() != null) {
            // Act here. An event can come twice, so remember its "id" with whatever you store.
            System.out.write(record.value());
            System.out.write('\n');
          }
        }
        if (System.out.checkError()) {
          return;
        }
        // Only after acting, so that a crash repeats events and loses none.
        consumer.commitSync();
      }
    }
  }
}
