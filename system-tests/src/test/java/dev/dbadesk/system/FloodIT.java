package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The DBA floods and the requester works on. It comes late, as it leaves much mail and history. */
@Order(Integer.MAX_VALUE - 1)
@ExtendWith(DeskExtension.class)
class FloodIT {
  private static final int AT_ONCE = 12;
  private static final int MOST_WAITING = 1_000;

  @Test
  void aSenderAtTheLimitIsToldToWaitWhileAnotherDeploys(Desk desk, Bed bed) throws Exception {
    DeskClient flooder = desk.as(Role.DBA);
    Deployment later =
        bed.script("1.sql", Bed.mark("one"))
            .deployment()
            .with(
                "notBefore",
                java.time.LocalDate.now(java.time.ZoneOffset.UTC).plusDays(7).toString());
    Callable<Reply> send = () -> flooder.submit(later.with("tag", Desk.unique("flood")));
    List<String> accepted = new ArrayList<>();
    ExecutorService senders = Executors.newFixedThreadPool(40);
    try {
      for (Future<Reply> sent :
          senders.invokeAll(Collections.nCopies(2 * Desk.OPEN_REQUESTS, send))) {
        if (sent.get().status() != 429) {
          accepted.add(sent.get().acceptedId());
        }
      }
      assertThat(accepted).hasSizeBetween(1, Desk.OPEN_REQUESTS + AT_ONCE);
      Reply refusal = send.call().expect(429);
      assertThat(refusal.header("Retry-After")).isEqualTo("5");
      assertThat(refusal.detail()).contains(Desk.OPEN_REQUESTS + " requests that have not ended");
      bed.run().is("succeeded", "succeeded");
    } finally {
      senders.shutdown();
      accepted.forEach(id -> flooder.decide(id, "cancel", ""));
    }
    Poll.until(
        "the sender to have room again",
        Desk.PATIENCE,
        () -> flooder.submit(bed.deployment()).status() == 409);
  }

  @Test
  void callsThatStallHoldUpOnlyTheirSender(Desk desk, Bed bed) throws Exception {
    bed.script("1.sql", Bed.mark("one"));
    List<Socket> stalled = new ArrayList<>();
    try {
      while (stalled.size() <= AT_ONCE + MOST_WAITING) {
        stalled.add(startPosting(desk));
      }
      Socket refused =
          Poll.forValue(
              "a call to be refused",
              Desk.PATIENCE,
              () -> stalled.stream().filter(FloodIT::isAnswered).findFirst());
      assertThat(new String(refused.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 429");
      bed.run().is("succeeded", "succeeded");
      assertThat(stalled).filteredOn(call -> !isAnswered(call)).hasSize(AT_ONCE + MOST_WAITING);
    } finally {
      for (Socket call : stalled) {
        call.close();
      }
    }
    Poll.until(
        "the sender's turns to be free again",
        Desk.PATIENCE,
        () -> desk.as(Role.DBA).preview(bed.deployment()).status() == 200);
  }

  /** A submission whose body never arrives. */
  private static Socket startPosting(Desk desk) throws IOException {
    URI url = URI.create(desk.stack().info().url());
    Socket call = new Socket(url.getHost(), url.getPort());
    call.getOutputStream()
        .write(
            "POST %s HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n"
                .formatted(
                    DeskClient.REQUESTS, url.getAuthority(), desk.stack().info().token(Role.DBA))
                .getBytes(UTF_8));
    return call;
  }

  private static boolean isAnswered(Socket call) {
    try {
      return call.getInputStream().available() > 0;
    } catch (IOException e) {
      throw new java.io.UncheckedIOException(e);
    }
  }
}
