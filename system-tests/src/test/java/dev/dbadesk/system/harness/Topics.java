package dev.dbadesk.system.harness;

import dev.dbadesk.stack.host.Poll;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Kafka as another team would use it: through the plain client. */
public record Topics(String address) {
  public static final String REQUESTS = "dbadesk.requests.v1";
  public static final String OUTCOMES = "dbadesk.outcomes.v1";
  public static final String FINDINGS = "dbadesk.findings.v1";
  public static final String DEAD_LETTERS = "dbadesk.dead-letters.v1";

  /** Everything that the topic holds now. */
  public List<ConsumerRecord<String, String>> read(String topic) {
    try (var consumer =
        new KafkaConsumer<>(
            Map.<String, Object>of(
                "bootstrap.servers",
                address,
                "fetch.max.wait.ms",
                20,
                "max.poll.records",
                100_000,
                "max.partition.fetch.bytes",
                16 << 20),
            new StringDeserializer(),
            new StringDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<ConsumerRecord<String, String>> records = new ArrayList<>();
      Poll.until(
          "the end of " + topic,
          Desk.PATIENCE,
          () -> {
            consumer.poll(Duration.ofMillis(50)).forEach(records::add);
            return partitions.stream()
                .allMatch(partition -> consumer.position(partition) >= ends.get(partition));
          });
      return records;
    }
  }

  /** The records with this key, in order. */
  public List<ConsumerRecord<String, String>> read(String topic, String key) {
    return read(topic).stream().filter(record -> key.equals(record.key())).toList();
  }

  public void send(ProducerRecord<String, String> record)
      throws ExecutionException, InterruptedException {
    try (var producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", address),
            new StringSerializer(),
            new StringSerializer())) {
      producer.send(record).get();
    }
  }
}
