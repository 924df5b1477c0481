package dev.dbadesk.messaging;

import static java.util.Objects.requireNonNull;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Asks the broker how far the service's group is behind. The client's own figure would miss a
 * consumer that is stuck, or has lost its partitions.
 */
@Singleton
class ConsumerLag {
  private static final Logger LOG = Logger.getLogger(ConsumerLag.class);

  /** Leaves a scrape time to finish while Kafka is away. */
  private static final int PATIENCE_MILLIS = 2_000;

  private final Map<String, Object> config;
  private final String group;
  private @Nullable Admin admin;

  ConsumerLag(
      @Identifier("default-kafka-broker") Map<String, Object> broker,
      @ConfigProperty(name = "mp.messaging.incoming.inbox.group.id") String group) {
    this.group = group;
    this.config = new HashMap<>(broker);
    config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
    config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
    config.put(AdminClientConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG, 10_000);
  }

  /** NaN if Kafka does not say. */
  double of(String topic) {
    try {
      return read(admin(), topic);
    } catch (ExecutionException | KafkaException e) {
      LOG.debugf(e, "The lag on %s cannot be read", topic);
      return Double.NaN;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Double.NaN;
    }
  }

  private long read(Admin kafka, String topic) throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetAndMetadata> committed =
        kafka.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get();
    List<TopicPartition> partitions =
        requireNonNull(kafka.describeTopics(List.of(topic)).allTopicNames().get().get(topic))
            .partitions()
            .stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList();
    var starts = offsets(kafka, partitions, OffsetSpec.earliest());
    var ends = offsets(kafka, partitions, OffsetSpec.latest());
    long lag = 0;
    for (TopicPartition partition : partitions) {
      OffsetAndMetadata done = committed.get(partition);
      long start = requireNonNull(starts.get().get(partition)).offset();
      long end = requireNonNull(ends.get().get(partition)).offset();
      lag += Math.max(0, end - Math.max(start, done == null ? 0 : done.offset()));
    }
    return lag;
  }

  private static KafkaFuture<Map<TopicPartition, ListOffsetsResultInfo>> offsets(
      Admin kafka, List<TopicPartition> partitions, OffsetSpec which) {
    return kafka
        .listOffsets(partitions.stream().collect(Collectors.toMap(each -> each, each -> which)))
        .all();
  }

  /** A service that nobody scrapes never pays for the client. */
  private synchronized Admin admin() {
    if (admin == null) {
      admin = Admin.create(config);
    }
    return admin;
  }

  @PreDestroy
  synchronized void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }
}
