package dev.dbadesk.messaging;

import dev.dbadesk.messaging.trace.Traces;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Moves the outbox to Kafka, in order and at least once. A commit wakes it; polling only finds what
 * a dead replica left.
 */
@Singleton
class OutboxRelay {
  private static final int BATCH = 500;

  /**
   * A round costs the broker and every consumer much the same, however few events it carries. So a
   * busy service lets its events gather.
   */
  private final Pace pace = new Pace(Duration.ofMillis(60), 5);

  private final Jdbi jdbi;
  private final TopicCreator topics;
  private final Traces traces;
  private final Producer<byte[], byte[]> producer;
  private final Loop loop = new Loop("outbox-relay", Duration.ofSeconds(2), this::drain);

  OutboxRelay(
      Jdbi jdbi,
      TopicCreator topics,
      Traces traces,
      @Identifier("default-kafka-broker") Map<String, Object> broker) {
    this.jdbi = jdbi;
    this.topics = topics;
    this.traces = traces;
    Map<String, Object> config = new HashMap<>(broker);
    config.put(ProducerConfig.ACKS_CONFIG, "all");
    config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    config.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
    config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 8 << 20);
    // Together shorter than the database lets a transaction idle.
    config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5_000);
    config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000);
    config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 15_000);
    this.producer =
        new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  void start(@Observes StartupEvent event) {
    loop.start();
  }

  /** Late, so that what the workers wrote as they stopped still goes out. */
  void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event) {
    loop.close();
    producer.close(Duration.ofSeconds(2));
  }

  void wake() {
    loop.wake();
  }

  private void drain() throws Exception {
    // Before the first record, which would make a broker create its topic with other settings.
    topics.ensure();
    int sent = jdbi.inTransaction(this::relayBatch);
    if (sent == BATCH) {
      loop.wake();
    } else {
      loop.rest();
      pace.keep();
    }
  }

  private int relayBatch(Handle transaction) throws InterruptedException, ExecutionException {
    // One replica at a time, or a request's events could overtake each other. Losing this
    // transaction's commit only sends the batch again, so it need not wait for the disk.
    transaction.execute(
        "SELECT pg_advisory_xact_lock('outbox'::regclass::oid::bigint), set_config('synchronous_commit', 'off', true)");
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    Departures departures = new Departures(traces);
    for (OutboxRecord record : OutboxRecord.take(transaction, BATCH)) {
      Future<RecordMetadata> receipt = producer.send(departures.add(record));
      if (receipt.isDone()) {
        // A record that failed at once must stop those behind it.
        receipt.get();
      }
      sent.add(receipt);
    }
    producer.flush();
    for (Future<RecordMetadata> receipt : sent) {
      receipt.get();
    }
    departures.acknowledged();
    return sent.size();
  }
}
