package dev.dbadesk.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LastWritesTest {
  private static final String NOTE = "INSERT INTO note (word) VALUES (?)";
  private static final String SHOUT = "INSERT INTO note (word) VALUES (upper(?))";

  private static EmbeddedPostgres postgres;
  private static Jdbi jdbi;

  @BeforeAll
  static void start() throws IOException {
    postgres = EmbeddedPostgres.start();
    jdbi = Database.jdbi(postgres.getPostgresDatabase());
  }

  @AfterAll
  static void stop() throws IOException {
    postgres.close();
  }

  @BeforeEach
  void emptyTable() {
    jdbi.useHandle(
        handle ->
            handle.execute(
                "DROP TABLE IF EXISTS note; CREATE TABLE note (position serial, word text NOT NULL)"));
  }

  private static List<String> words() {
    return jdbi.withHandle(
        handle ->
            PlainJdbc.rows(
                handle, row -> row.getString(1), "SELECT word FROM note ORDER BY position"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "aBc", "abCDefgH"})
  void fewOrManyCommitInTheirOrderAfterTheOtherStatements(String letters) {
    List<String> held = List.of(letters.split(""));
    jdbi.useTransaction(
        transaction -> {
          held.forEach(
              word ->
                  LastWrites.add(
                      transaction,
                      Character.isUpperCase(word.charAt(0)) ? SHOUT : NOTE,
                      word.toLowerCase(Locale.ROOT)));
          transaction.execute(NOTE, "-");
        });

    assertThat(String.join("", words())).isEqualTo("-" + letters);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void oneThatFailsUndoesTheWholeTransactionAndNobodyHearsOfACommit(int before) {
    List<String> heard = new ArrayList<>();

    assertThatThrownBy(
            () ->
                jdbi.useTransaction(
                    transaction -> {
                      transaction.execute(NOTE, "direct");
                      IntStream.range(0, before)
                          .forEach(each -> LastWrites.add(transaction, NOTE, "held"));
                      LastWrites.add(transaction, NOTE, (Object) null);
                      transaction.afterCommit(() -> heard.add("commit"));
                    }))
        .isInstanceOf(JdbiException.class)
        .matches(failure -> !Database.isOutage(failure));
    assertThat(words()).isEmpty();
    assertThat(heard).isEmpty();
  }

  @Test
  void thoseOfATransactionThatWasRolledBackDoNotGoWithTheNext() {
    jdbi.useHandle(
        handle -> {
          handle.begin();
          LastWrites.add(handle, NOTE, "undone");
          handle.rollback();
          handle.useTransaction(transaction -> LastWrites.add(transaction, NOTE, "next"));
        });

    assertThat(words()).containsExactly("next");
  }

  @Test
  void goingBackToASavepointDropsOnlyThoseSinceIt() {
    jdbi.useTransaction(
        transaction -> {
          LastWrites.add(transaction, NOTE, "before");
          transaction.savepoint("here");
          LastWrites.add(transaction, NOTE, "undone");
          transaction.rollbackToSavepoint("here");
          LastWrites.add(transaction, NOTE, "after");
        });

    assertThat(words()).containsExactly("before", "after");
  }

  @Test
  void aTransactionThatJoinsAnotherCommitsNothingByItself() {
    jdbi.useTransaction(
        outer -> {
          jdbi.useTransaction(inner -> LastWrites.add(inner, NOTE, "inner"));
          assertThat(words()).isEmpty();
        });

    assertThat(words()).containsExactly("inner");
  }
}
