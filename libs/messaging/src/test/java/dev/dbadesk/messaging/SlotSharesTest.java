package dev.dbadesk.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlotSharesTest {
  private final List<String> holders = new ArrayList<>();

  /** Claims for an owner with endless work until it may take no more, and counts what it holds. */
  private int flood(int slots, String owner) {
    for (SlotShares shares = SlotShares.of(slots, holders);
        shares.most() > 0 && !shares.crowding().contains(owner);
        shares = SlotShares.of(slots, holders)) {
      holders.addAll(Collections.nCopies(shares.most(), owner));
    }
    return Collections.frequency(holders, owner);
  }

  @Test
  void eachFloodLeavesSlotsForTheNextOwner() {
    assertThat(flood(128, "ann")).isEqualTo(112);
    assertThat(flood(128, "bob")).isEqualTo(14);
    assertThat(flood(128, "eve")).isEqualTo(2);
    assertThat(SlotShares.of(128, holders).most()).isZero();
  }

  @Test
  void anOwnerGoesOnAsItsWorkEnds() {
    flood(128, "ann");
    holders.subList(0, 5).clear();
    assertThat(flood(128, "ann")).isEqualTo(112);
  }

  @Test
  void aSingleSlotIsUsed() {
    assertThat(flood(1, "ann")).isEqualTo(1);
  }

  @Test
  void workWithNoOwnerFillsEverySlot() {
    assertThat(flood(128, SlotShares.NOBODY)).isEqualTo(128);
  }
}
