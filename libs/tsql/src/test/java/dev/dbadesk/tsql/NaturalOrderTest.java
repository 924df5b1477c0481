package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NaturalOrderTest {
  @Test
  void sortsAsAPersonWould() {
    List<String> order =
        List.of(
            "01.sql",
            "1.sql",
            "2/9.sql",
            "2/10.sql",
            "2 b/1.sql",
            "2.sql",
            "10.sql",
            "99999999999999999999.sql",
            "100000000000000000000.sql",
            "a/z.sql",
            "a-b/a.sql",
            "B.sql",
            "b.sql",
            "v1.2/a",
            "V1.10/a");
    List<String> shuffled = new ArrayList<>(order);
    Collections.shuffle(shuffled, new Random(1));
    shuffled.sort(NaturalOrder.PATHS);
    assertThat(shuffled).isEqualTo(order);
  }

  @Test
  void isATotalOrder() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      List<String> sorted =
          Stream.generate(() -> Scripts.jumble(random, 5, "0019aA/._İı".split("")))
              .limit(60)
              .distinct()
              .sorted(NaturalOrder.PATHS)
              .toList();
      for (int i = 0; i < sorted.size(); i++) {
        for (int j = 0; j < sorted.size(); j++) {
          assertThat(Integer.signum(NaturalOrder.PATHS.compare(sorted.get(i), sorted.get(j))))
              .isEqualTo(Integer.compare(i, j));
        }
      }
    }
  }
}
