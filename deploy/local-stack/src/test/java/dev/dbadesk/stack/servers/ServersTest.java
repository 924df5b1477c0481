package dev.dbadesk.stack.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.stack.client.Mailbox;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.Ports;
import dev.dbadesk.stack.host.ProcessLedger;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServersTest {
  @TempDir Path dir;

  @Test
  void kafkaKeepsItsTopicsAndRecordsAcrossARestart() throws Exception {
    TopicPartition last = new TopicPartition("dbadesk.requests.v1", 2);
    try (KafkaBroker kafka = KafkaBroker.start(dir);
        var producer =
            new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", kafka.address()),
                new StringSerializer(),
                new StringSerializer())) {
      try (Admin admin =
          Admin.create(Map.<String, Object>of("bootstrap.servers", kafka.address()))) {
        admin.createTopics(List.of(new NewTopic(last.topic(), 3, (short) 1))).all().get();
      }
      producer.send(new ProducerRecord<>(last.topic(), last.partition(), "key", "kept")).get();
    }
    try (KafkaBroker kafka = KafkaBroker.start(dir);
        var consumer =
            new KafkaConsumer<>(
                Map.<String, Object>of(
                    "bootstrap.servers", kafka.address(), "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer())) {
      kafka.restart();
      assertThat(consumer.listTopics().keySet()).contains(last.topic());
      consumer.assign(List.of(last));
      assertThat(consumer.poll(Duration.ofSeconds(60)))
          .extracting(ConsumerRecord::value)
          .containsExactly("kept");
    }
  }

  @Test
  void postgresKeepsItsDataAndRefusesAWrongPassword() throws Exception {
    try (Home home = Home.claim(dir.resolve("a home"))) {
      ProcessLedger ledger = new ProcessLedger(home.resolve("processes.json"));
      try (PostgresServer postgres = PostgresServer.start(home, "secret", ledger);
          Connection connection = postgres.login().connect()) {
        Sql.execute(connection, "CREATE TABLE kept AS SELECT 'Łódź' AS name");
      }
      try (PostgresServer postgres = PostgresServer.start(home, "secret", ledger);
          Connection connection = postgres.login().connect()) {
        assertThat(Sql.column(connection, "SELECT name FROM kept")).containsExactly("Łódź");
        assertThat(Sql.column(connection, "SHOW listen_addresses")).containsExactly("127.0.0.1");
        assertThatThrownBy(new JdbcLogin(postgres.login().jdbcUrl(), "postgres", "other")::connect)
            .hasMessageContaining("password authentication failed");

        Sql.execute(connection, "INSERT INTO kept VALUES ('before the crash')");
        postgres.crashAndRestart();
        try (Connection again = postgres.login().connect()) {
          assertThat(Sql.column(again, "SELECT name FROM kept")).contains("before the crash");
        }
        assertThat(connection.isValid(5)).isFalse();
      }
    }
  }

  @Test
  void mailToSeveralPeopleIsOneFileAndArrivesOnlyWhileTheServerRuns() throws Exception {
    try (MailServer server = new MailServer(dir)) {
      Properties smtp = new Properties();
      smtp.putAll(
          Map.of(
              "mail.smtp.host",
              Ports.HOST,
              "mail.smtp.port",
              "" + server.port(),
              "mail.smtp.localhost",
              "localhost",
              "mail.from",
              "desk@example.com"));
      MimeMessage message = new MimeMessage(Session.getInstance(smtp));
      message.setRecipients(Message.RecipientType.TO, "a@example.com");
      message.setRecipients(Message.RecipientType.CC, "b@example.com");
      message.setSubject("Zürich", "UTF-8");
      message.setText("東京", "UTF-8");
      server.start();
      server.close();
      assertThatThrownBy(() -> Transport.send(message)).isInstanceOf(MessagingException.class);

      server.start();
      Transport.send(message);

      assertThat(new Mailbox(dir).matching(mail -> true))
          .singleElement()
          .satisfies(
              mail -> {
                assertThat(mail.subject()).isEqualTo("Zürich");
                assertThat(mail.cc()).containsExactly("b@example.com");
                assertThat(mail.text()).contains("東京");
              });
    }
  }

  @Test
  void credentialsAreTakenOutOfASqlServerUrl() {
    assertThat(
            JdbcLogin.fromSqlServerUrl(
                "jdbc:sqlserver://127.0.0.1:1;UserName=sa; password={a;user=}}$1};encrypt=false"))
        .isEqualTo(new JdbcLogin("jdbc:sqlserver://127.0.0.1:1;encrypt=false", "sa", "a;user=}$1"));
    assertThatThrownBy(() -> JdbcLogin.fromSqlServerUrl("jdbc:sqlserver://127.0.0.1:1"))
        .hasMessageContaining("user=NAME");
  }
}
