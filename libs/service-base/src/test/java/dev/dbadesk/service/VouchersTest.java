package dev.dbadesk.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.estate.Caller;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class VouchersTest {
  private static final Clock NOW =
      Clock.fixed(Instant.parse("2026-12-21T07:00:00Z"), ZoneOffset.UTC);
  private static final Caller ANNE =
      new Caller("Anne Ødegård", "anne@example.com", Set.of(Caller.AUDITOR));

  private final Vouchers vouchers = new Vouchers("one key", NOW);

  @Test
  void anotherServiceWithTheKeyLearnsTheCaller() {
    assertThat(new Vouchers("one key", NOW).recognize(vouchers.issue(ANNE))).isEqualTo(ANNE);
  }

  @Test
  void anExpiredVoucherIsRefused() {
    Vouchers later = new Vouchers("one key", Clock.offset(NOW, Vouchers.LIFETIME));
    assertThatThrownBy(() -> later.recognize(vouchers.issue(ANNE))).hasMessageContaining("expired");
  }

  @Test
  void whatTheKeyDidNotSignIsRefused() {
    String good = vouchers.issue(ANNE);
    String dba = vouchers.issue(new Caller("Anne", "anne@example.com", Set.of(Caller.DBA)));
    String spliced = dba.substring(0, dba.lastIndexOf(':')) + good.substring(good.lastIndexOf(':'));
    for (String bad :
        List.of(
            spliced,
            new Vouchers("another", NOW).issue(ANNE),
            "dbadesk-voucher:",
            "dbadesk-voucher::")) {
      assertThatThrownBy(() -> vouchers.recognize(bad))
          .isInstanceOf(Problem.class)
          .hasMessageContaining("not signed");
    }
  }
}
