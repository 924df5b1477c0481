package dev.dbadesk.messaging;

import dev.dbadesk.events.Topic;
import dev.dbadesk.events.Topics;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Creates the desk's topics where they are missing. One that exists is never changed. */
@Singleton
class TopicCreator {
  private static final Logger LOG = Logger.getLogger(TopicCreator.class);
  private static final int TIMEOUT_MILLIS = 10_000;

  private final Map<String, Object> config;
  private final Optional<Short> replicas;
  private boolean due;

  TopicCreator(
      @Identifier("default-kafka-broker") Map<String, Object> broker,
      @ConfigProperty(name = "dbadesk.topics.create", defaultValue = "true") boolean wanted,
      @ConfigProperty(name = "dbadesk.topics.replication-factor") Optional<Integer> replicas) {
    if (replicas.filter(count -> count < 1 || count > Short.MAX_VALUE).isPresent()) {
      throw new IllegalArgumentException(
          "DBADESK_TOPICS_REPLICATION_FACTOR must be from 1 to the number of brokers. Leave it out for the brokers' default.");
    }
    this.config = new HashMap<>(broker);
    config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
    config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
    this.replicas = replicas.map(Integer::shortValue);
    this.due = wanted;
  }

  /** Throws while trying again may help. After it has once returned, it does nothing. */
  synchronized void ensure() throws InterruptedException, ExecutionException {
    if (!due) {
      return;
    }
    try (Admin admin = Admin.create(config)) {
      Set<String> present = admin.listTopics().names().get();
      List<NewTopic> missing =
          Topics.ALL.stream()
              .filter(topic -> !present.contains(topic.name()))
              .map(this::asNew)
              .toList();
      for (var creation : admin.createTopics(missing).values().entrySet()) {
        await(creation.getKey(), creation.getValue());
      }
    }
    due = false;
  }

  NewTopic asNew(Topic topic) {
    return new NewTopic(topic.name(), Optional.of(topic.partitions()), replicas)
        .configs(
            Map.of(
                TopicConfig.RETENTION_MS_CONFIG,
                Long.toString(topic.retention().toMillis()),
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_DELETE));
  }

  static void await(String topic, Future<Void> creation)
      throws InterruptedException, ExecutionException {
    try {
      creation.get();
      LOG.infof("Created the topic %s", topic);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof AuthorizationException
          || cause instanceof PolicyViolationException
          || cause instanceof UnsupportedVersionException) {
        LOG.warnf(
            "Kafka does not let this service create %s (%s). Have it created, and set DBADESK_TOPICS_CREATE=false.",
            topic, cause.getMessage());
      } else if (!(cause instanceof TopicExistsException)) {
        throw e;
      }
    }
  }
}
