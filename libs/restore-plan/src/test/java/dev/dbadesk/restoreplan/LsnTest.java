package dev.dbadesk.restoreplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LsnTest {
  @Test
  void theRadixSortAgreesWithComparison() {
    Random random = new Random(1);
    for (int bits = 0; bits <= 83; bits++) {
      List<Lsn> lsns = new ArrayList<>();
      while (lsns.size() < bits * 5) {
        lsns.add(new Lsn(new BigInteger(bits, random)));
      }
      LsnColumn column = new LsnColumn(lsns.size());
      for (int row = 0; row < lsns.size(); row++) {
        column.set(row, lsns.get(row));
      }
      assertThat(Arrays.stream(column.order()).mapToObj(lsns::get).toList())
          .isEqualTo(lsns.stream().sorted().toList());
    }
  }

  @Test
  void numbersOfUpTo25DigitsKeepTheirDigitsAndOrder() {
    List<String> digits =
        List.of(
            "0",
            "9223372036854775807",
            "9223372036854775808",
            "18446744073709551616",
            "17126681000011151300001",
            "9".repeat(25));
    List<Lsn> lsns = digits.stream().map(text -> new Lsn(new BigInteger(text))).toList();
    assertThat(lsns).isSorted().doesNotHaveDuplicates().map(Lsn::toString).isEqualTo(digits);
  }
}
