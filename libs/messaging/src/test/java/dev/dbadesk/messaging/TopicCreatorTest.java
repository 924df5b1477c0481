package dev.dbadesk.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.events.Topic;
import dev.dbadesk.events.Topics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.junit.jupiter.api.Test;

class TopicCreatorTest {
  private static final Topic TOPIC = Topics.ALL.get(0);

  private static void answered(Exception refusal) throws Exception {
    TopicCreator.await(TOPIC.name(), CompletableFuture.failedFuture(refusal));
  }

  @Test
  void aTopicThatExistsOrMayNotBeCreatedStopsNothing() {
    for (Exception refusal :
        List.of(
            new TopicExistsException("exists"),
            new TopicAuthorizationException("no"),
            new PolicyViolationException("no"))) {
      assertThatCode(() -> answered(refusal)).doesNotThrowAnyException();
    }
  }

  @Test
  void tooFewBrokersAreWaitedFor() {
    assertThatThrownBy(() -> answered(new InvalidReplicationFactorException("only 1 broker")))
        .hasMessageContaining("only 1 broker");
  }

  @Test
  void theReplicationFactorIsTheBrokersUnlessSet() {
    assertThat(new TopicCreator(Map.of(), true, Optional.empty()).asNew(TOPIC).replicationFactor())
        .isEqualTo((short) -1);
    assertThat(new TopicCreator(Map.of(), true, Optional.of(3)).asNew(TOPIC).replicationFactor())
        .isEqualTo((short) 3);
    assertThatThrownBy(() -> new TopicCreator(Map.of(), true, Optional.of(0)))
        .hasMessageContaining("DBADESK_TOPICS_REPLICATION_FACTOR");
  }

  @Test
  void turnedOffItNeedsNoBroker() {
    assertThatCode(new TopicCreator(Map.of(), false, Optional.empty())::ensure)
        .doesNotThrowAnyException();
  }
}
