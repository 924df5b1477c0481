package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.contract.EventContract;
import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Topics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Comes last, and holds all that the services have sent in this run to the published schemas. */
@Order(Integer.MAX_VALUE)
@ExtendWith(DeskExtension.class)
class EmittedEventsIT {
  @Test
  void everyEventThatAServiceSentFitsItsSchema(Desk desk, Bed bed) throws Exception {
    bed.script("1.sql", Bed.mark("one")).run().is("succeeded", "succeeded");
    EventContract contract = new EventContract(Checkout.root().resolve("contract"));
    Map<String, Integer> checked = new TreeMap<>();
    Map<String, String> firstByFault = new TreeMap<>();

    for (String topic : List.of(Topics.REQUESTS, Topics.OUTCOMES, Topics.FINDINGS)) {
      for (var record : desk.topics().read(topic)) {
        // The outbox sets this header. What the tests stage or corrupt has none.
        if (record.headers().lastHeader("content-type") != null) {
          checked.merge(topic, 1, Integer::sum);
          contract
              .faultsOf(topic, record.key(), record.value())
              .forEach(fault -> firstByFault.putIfAbsent(fault, record.value()));
        }
      }
    }

    System.out.println("Events checked against their schemas: " + checked);
    assertThat(checked).containsKeys(Topics.REQUESTS, Topics.OUTCOMES);
    assertThat(firstByFault).isEmpty();
  }
}
