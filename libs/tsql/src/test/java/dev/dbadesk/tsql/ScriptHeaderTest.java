package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptHeaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--dbadesk:no-transaction",
        "-- about\r\n--  DBADesk :  No - Transaction \r\n",
        "/* dbadesk: no-transaction */",
        "/****\r\n * about\r\n * dbadesk: no-transaction\r\n ****/"
      })
  void optsOutHoweverItIsTyped(String header) {
    assertThat(ScriptHeader.optsOutOfTransaction(Scripts.first(header + "\nPRINT 1"))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PRINT 1 -- dbadesk: no-transaction",
        "-- we need no dbadesk: no-transaction here",
        "PRINT '-- dbadesk: x'"
      })
  void ignoresMentionsElsewhere(String script) {
    assertThat(ScriptHeader.optsOutOfTransaction(Scripts.first(script))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"notransaction", "no-transactions", "", "no-transaction = false"})
  void refusesATypoEvenAfterAGoodDirective(String directive) {
    Batch batch =
        Scripts.first("-- dbadesk: no-transaction\n-- dbadesk: " + directive + "\nPRINT 1");
    assertThat(Scripts.refusal(() -> ScriptHeader.optsOutOfTransaction(batch)).line()).isEqualTo(2);
  }
}
