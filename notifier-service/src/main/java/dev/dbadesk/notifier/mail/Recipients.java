package dev.dbadesk.notifier.mail;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.estate.MailPolicy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who a mail is addressed to. */
record Recipients(List<String> to, List<String> cc) {
  /**
   * Anyone can type an address into a drop file, so one that the policy does not allow gets
   * nothing.
   */
  static Recipients of(@Nullable String requestor, MailPolicy policy) {
    String address = requireNonNullElse(requestor, "").strip();
    List<String> dbas = policy.dbas().stream().distinct().toList();
    return policy.allows(address)
        ? new Recipients(
            List.of(address), dbas.stream().filter(dba -> !dba.equalsIgnoreCase(address)).toList())
        : new Recipients(dbas, List.of());
  }

  List<String> all() {
    return Stream.concat(to.stream(), cc.stream()).toList();
  }
}
