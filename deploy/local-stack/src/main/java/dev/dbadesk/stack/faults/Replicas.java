package dev.dbadesk.stack.faults;

import dev.dbadesk.stack.LocalStack;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.stack.services.ServiceProcess;
import dev.dbadesk.stack.services.Services;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/** Two replicas of each service, and a load balancer's way of calling intake. */
final class Replicas implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Services services;
  private final List<ServiceProcess> seconds;
  private final List<DeskClient> intakes;
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicInteger repeats = new AtomicInteger();

  Replicas(LocalStack stack) throws IOException {
    this.services = stack.services();
    this.seconds = services.addReplicas(List.of(Service.values()));
    String token = stack.info().token(Role.REQUESTER);
    this.intakes =
        of(Service.INTAKE).stream().map(intake -> DeskClient.of(intake.url(), token)).toList();
  }

  List<ServiceProcess> of(Service service) {
    return List.of(
        services.first(service), seconds.get(List.of(Service.values()).indexOf(service)));
  }

  List<ServiceProcess> all() {
    return Stream.of(Service.values()).flatMap(service -> of(service).stream()).toList();
  }

  /** Calls the intakes in turn, until one gives an answer that does not ask for another try. */
  Reply call(String what, Function<DeskClient, Reply> call) {
    return Poll.forValue(
        what,
        PATIENCE,
        () -> {
          Optional<Reply> reply =
              once(call).filter(answer -> answer.status() < 500 && answer.status() != 429);
          if (reply.isEmpty()) {
            repeats.incrementAndGet();
          }
          return reply;
        });
  }

  private Optional<Reply> once(Function<DeskClient, Reply> call) {
    try {
      return Optional.of(call.apply(intakes.get(calls.getAndIncrement() % intakes.size())));
    } catch (UncheckedIOException noReply) {
      return Optional.empty();
    }
  }

  /** How many calls had to be made again. */
  int repeats() {
    return repeats.get();
  }

  @Override
  public void close() {
    Services.stop(seconds);
  }
}
