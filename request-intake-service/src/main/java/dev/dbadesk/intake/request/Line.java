package dev.dbadesk.intake.request;

import dev.dbadesk.events.Approval;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RolloutPayload;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.intake.approval.Approvals;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.messaging.PlainJdbc;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * The queued and running requests of each target. A worker keeps its own requests in order, but
 * knows nothing of another's, so a request is held here while another worker has an earlier one.
 * The parts of a rollout over one instance's databases each have a lane of their own, and so count
 * as one more worker.
 */
@Singleton
class Line {
  private static final Duration POLL = Duration.ofSeconds(1);

  /** Leaving the line needs no lock: one who sees a request there a moment too long only waits. */
  private static final String LOCK =
      "SELECT pg_advisory_xact_lock(hashtextextended('line/' || ?, 0))";

  /** Numbers the request that {@code placed} returns, unless it is held. */
  private static final String NUMBER =
      """
      INSERT INTO lane (worker, target, sequence) SELECT ?, ?, 1 FROM placed WHERE NOT held
      ON CONFLICT (worker, target) DO UPDATE SET sequence = lane.sequence + 1 RETURNING sequence
      """;

  /** Looks for another crew on each side of its own in the index {@code request_crew}. */
  private static final String JOIN =
      """
      WITH other AS NOT MATERIALIZED (
        SELECT CASE WHEN held THEN '' ELSE worker || coalesce(CAST(beside AS text), '') END AS crew FROM request
        WHERE target = ? AND id <> ? AND status IN ('queued', 'running') AND worker <> 'intake'),
      placed AS (
        UPDATE request SET status = 'queued', state = ?, turn = nextval('turn'), worker = ?,
          beside = ?, resumption = ?,
          held = (SELECT crew FROM other WHERE crew < ? ORDER BY crew LIMIT 1) IS NOT NULL
              OR (SELECT crew FROM other WHERE crew > ? ORDER BY crew LIMIT 1) IS NOT NULL
        WHERE id = ? RETURNING held)
      """
          + NUMBER;

  private static final String RELEASE =
      "WITH placed AS (UPDATE request SET held = false WHERE id = ? RETURNING held) " + NUMBER;

  /** One request in a target's line. Those of one {@code crew} need not be kept apart here. */
  record Place(UUID id, String crew, boolean held) {}

  private final Jdbi jdbi;
  private final Outbox outbox;
  private final Loop releasing = new Loop("held-requests", POLL, this::releaseAll);

  Line(Jdbi jdbi, Outbox outbox) {
    this.jdbi = jdbi;
    this.outbox = outbox;
  }

  void start(@Observes StartupEvent event, Changes changes) {
    changes.listen(
        state -> {
          if (state.status().atRest()) {
            releasing.wake();
          }
        });
    releasing.start();
  }

  void stop(@Observes ShutdownEvent event) {
    releasing.close();
  }

  /**
   * Stores a locked request as queued, and gives it its turn. Returns the dispatch to publish,
   * unless it is held.
   */
  Optional<RequestDispatched> join(
      Handle transaction,
      Request request,
      List<Approval> approvals,
      RequestDispatched.@Nullable Resumption resumption) {
    // The target's other submissions wait from the lock to the commit, so all else comes first.
    String ownDatabase = ownDatabase(transaction, request);
    UUID beside = ownDatabase == null ? null : request.summary().partOf();

    String target = request.summary().target();
    String worker = request.payload().worker();
    String crew = worker + Objects.toString(beside, "");
    Optional<Long> sequence =
        PlainJdbc.first(
            transaction,
            row -> row.getLong(1),
            LOCK + ";" + JOIN,
            target,
            target,
            request.id(),
            Json.write(request.state()),
            worker,
            beside,
            resumption == null ? null : Json.write(resumption),
            crew,
            crew,
            request.id(),
            worker,
            RequestDispatched.lane(target, ownDatabase));
    if (sequence.isEmpty()) {
      // What is in the way may be coming to rest at this moment, unaware of this request.
      transaction.afterCommit(releasing::wake);
    }
    return sequence.map(number -> dispatch(request, number, resumption, approvals, ownDatabase));
  }

  /** Whether no worker has been told of this queued request. */
  static boolean holds(Handle handle, UUID id) {
    return PlainJdbc.first(
            handle, row -> row.getBoolean(1), "SELECT held FROM request WHERE id = ?", id)
        .orElseThrow();
  }

  /** The request at the head of the line, if this one is held behind it. */
  static Optional<UUID> inTheWayOf(Handle handle, StatusChanged state) {
    return state.status() == RequestStatus.QUEUED && holds(handle, state.requestId())
        ? places(handle, state.request().target()).stream()
            .findFirst()
            .map(Place::id)
            .filter(head -> !head.equals(state.requestId()))
        : Optional.empty();
  }

  /** The held requests that have only their own crew's before them. */
  static List<Place> releasable(List<Place> line) {
    return line.stream()
        .takeWhile(place -> place.crew().equals(line.get(0).crew()))
        .filter(Place::held)
        .toList();
  }

  private void releaseAll() {
    List<String> targets =
        jdbi.withHandle(
            handle ->
                handle
                    .select("SELECT DISTINCT target FROM request WHERE held AND status = 'queued'")
                    .mapTo(String.class)
                    .list());
    if (targets.isEmpty()) {
      releasing.rest();
    }
    for (String target : targets) {
      jdbi.useTransaction(
          transaction -> {
            transaction.execute(LOCK, target);
            releasable(places(transaction, target))
                .forEach(place -> release(transaction, place.id()));
          });
    }
  }

  private void release(Handle transaction, UUID id) {
    Request request = Requests.lock(transaction, id).orElseThrow();
    if (request.state().status() != RequestStatus.QUEUED) {
      // It was cancelled meanwhile.
      return;
    }
    String ownDatabase = ownDatabase(transaction, request);
    outbox.publish(
        transaction,
        dispatch(
            request,
            transaction
                .select(
                    RELEASE,
                    id,
                    request.payload().worker(),
                    RequestDispatched.lane(request.summary().target(), ownDatabase))
                .mapTo(Long.class)
                .one(),
            Requests.resumption(transaction, id).orElse(null),
            Approvals.toRunOn(transaction, request),
            ownDatabase));
  }

  private static RequestDispatched dispatch(
      Request request,
      long sequence,
      RequestDispatched.@Nullable Resumption resumption,
      List<Approval> approvals,
      @Nullable String ownDatabase) {
    return new RequestDispatched(
        request.id(),
        request.summary(),
        request.state().run(),
        sequence,
        request.payload(),
        resumption,
        approvals,
        ownDatabase);
  }

  private static @Nullable String ownDatabase(Handle handle, Request request) {
    UUID whole = request.summary().partOf();
    return whole != null
            && request.payload() instanceof DeployPayload deployment
            && Requests.find(handle, whole).orElseThrow().payload()
                instanceof RolloutPayload rollout
            && rollout.databasePattern() != null
        ? deployment.database()
        : null;
  }

  private static List<Place> places(Handle handle, String target) {
    return handle
        .select(
            "SELECT id, concat(worker, beside), held FROM request WHERE target = ? AND status IN ('queued', 'running') AND worker <> 'intake' ORDER BY turn",
            target)
        .map(
            (row, context) ->
                new Place(row.getObject(1, UUID.class), row.getString(2), row.getBoolean(3)))
        .list();
  }
}
