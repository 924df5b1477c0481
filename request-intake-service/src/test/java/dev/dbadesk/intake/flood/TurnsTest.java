package dev.dbadesk.intake.flood;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final Turns turns = new Turns(2, 2);
  private final List<String> started = new ArrayList<>();

  private boolean call(String sender, int number) {
    return turns.take(sender, () -> started.add(sender + number));
  }

  @Test
  void aFloodWaitsInOrderThenIsRefusedWhileOthersGoStraightIn() {
    assertThat(
            List.of(
                call("a", 1), call("a", 2), call("a", 3), call("a", 4), call("a", 5), call("b", 1)))
        .containsExactly(true, true, true, true, false, true);
    turns.end("b");
    assertThat(started).containsExactly("a1", "a2", "b1");
    for (int ended = 0; ended < 4; ended++) {
      turns.end("a");
    }
    call("a", 6);
    call("a", 7);
    call("a", 8);
    assertThat(started).containsExactly("a1", "a2", "b1", "a3", "a4", "a6", "a7");
  }
}
