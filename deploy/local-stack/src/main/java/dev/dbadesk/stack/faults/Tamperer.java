package dev.dbadesk.stack.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.Poll;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Sends the services' latest events again, as they were or damaged. */
record Tamperer(String kafka) {
  private static final List<String> TOPICS = List.of("dbadesk.requests.v1", "dbadesk.outcomes.v1");
  private static final int LATEST = 40;
  private static final int CORRUPTED = 6;
  private static final List<UnaryOperator<String>> DAMAGE =
      List.of(
          json -> json.substring(0, json.length() / 2),
          json -> "",
          json -> json.replace("\"data\":", "\"dada\":"),
          json -> json.replace("\"id\":\"", "\"id\":\"?"),
          json -> json.replace("\"requestId\":\"", "\"requestId\":\"?"),
          json -> "\0" + new StringBuilder(json).reverse());

  /** In any order, so that old news also comes after new. */
  void duplicate(Random random) throws InterruptedException, ExecutionException {
    send(latest(random).stream().map(event -> copy(event, event.value())).toList());
  }

  void corrupt(Random random) throws InterruptedException, ExecutionException {
    send(
        latest(random).stream()
            .limit(CORRUPTED)
            .map(
                event ->
                    copy(
                        event,
                        DAMAGE
                            .get(random.nextInt(DAMAGE.size()))
                            .apply(new String(event.value(), UTF_8))
                            .getBytes(UTF_8)))
            .toList());
  }

  private static ProducerRecord<byte[], byte[]> copy(
      ConsumerRecord<byte[], byte[]> event, byte[] value) {
    return new ProducerRecord<>(event.topic(), event.partition(), event.key(), value);
  }

  private List<ConsumerRecord<byte[], byte[]>> latest(Random random) {
    try (var consumer =
        new KafkaConsumer<>(
            Map.<String, Object>of("bootstrap.servers", kafka, "fetch.max.wait.ms", 20),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer())) {
      List<TopicPartition> partitions =
          TOPICS.stream()
              .flatMap(topic -> consumer.partitionsFor(topic).stream())
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList();
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      ends.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - LATEST)));
      List<ConsumerRecord<byte[], byte[]>> events = new ArrayList<>();
      Poll.until(
          "events to tamper with",
          Duration.ofMinutes(2),
          () -> {
            for (ConsumerRecord<byte[], byte[]> event : consumer.poll(Duration.ofMillis(50))) {
              // The copies made here have no headers.
              if (event.headers().lastHeader("content-type") != null) {
                events.add(event);
              }
            }
            return ends.entrySet().stream()
                .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
          });
      Collections.shuffle(events, random);
      return events;
    }
  }

  private void send(List<ProducerRecord<byte[], byte[]>> records)
      throws InterruptedException, ExecutionException {
    try (var producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", kafka),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      for (Future<RecordMetadata> receipt : records.stream().map(producer::send).toList()) {
        receipt.get();
      }
    }
  }
}
