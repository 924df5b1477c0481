package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowFilterTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Id > 1",
        "Name = N'a'');-- DROP' OR [update)] = 2",
        "(A = 1) OR Id IN (SELECT Id FROM dbo.Other WHERE B = 2)"
      })
  void oneConditionIsSentAsWritten(String text) {
    assertThat(new RowFilter(text).whereClause()).isEqualTo(" WHERE (" + text + ")");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1=1; DELETE T",
        "1=1) UNION SELECT 1 WHERE (1=1",
        "1=1 --",
        "1=1 /*",
        "A = 'x",
        "[A = 1",
        "(A = 1",
        "WHERE A = 1",
        "A = @x",
        "1 = NEXT VALUE FOR s",
        "1=1DELETE T",
        "A IN (SELECT A FROM T (TABLOCKX))",
        "A IN (SELECT A FROM OPENQUERY(s, 'x'))",
        "A = '{limit 1}'"
      })
  void anythingElseIsRefused(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> new RowFilter(text));
  }
}
