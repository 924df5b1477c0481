package dev.dbadesk.stack.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntakeTest {
  @Test
  void aRequestThatNeverArrivesIsLostThoughOthersMakeUpTheNumber() throws Exception {
    assertThat(Intake.missing(List.of("a", "b"), () -> List.of("a", "other"), Duration.ZERO))
        .isEqualTo(1);
  }

  @Test
  void aRequestThatArrivesLateIsNotLost() throws Exception {
    Iterator<List<String>> looks = List.of(List.of("a"), List.of("a", "b")).iterator();

    assertThat(Intake.missing(List.of("a", "b"), looks::next, Duration.ofSeconds(3))).isZero();
  }
}
