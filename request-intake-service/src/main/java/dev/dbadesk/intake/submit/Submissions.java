package dev.dbadesk.intake.submit;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.intake.approval.Approvals;
import dev.dbadesk.intake.request.Dispatcher;
import dev.dbadesk.intake.request.Replacements;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.service.Problem;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Checks a submission and stores it as a request, the same way for REST, drop files and schedules.
 */
@Singleton
public class Submissions {
  private static final List<String> COMMON_FIELDS =
      List.of("kind", "tag", "target", "notBefore", "requestor");
  private static final int MAX_TAG = 128;

  /** What every kind of request has, checked. */
  private record Header(
      RequestKind kind, Instance target, String requestor, @Nullable Instant notBefore) {}

  private final Map<String, RequestKind> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Policy policy;
  private final Jdbi jdbi;
  private final Dispatcher dispatcher;
  private final MeterRegistry metrics;

  Submissions(
      @io.quarkus.arc.All List<RequestKind> kinds,
      Policy policy,
      Jdbi jdbi,
      Dispatcher dispatcher,
      MeterRegistry metrics) {
    kinds.forEach(kind -> this.kinds.put(kind.name(), kind));
    this.policy = policy;
    this.jdbi = jdbi;
    this.dispatcher = dispatcher;
    this.metrics = metrics;
  }

  /**
   * Checks a submission as {@link #submit} would, but for its tag. The caller closes the result.
   */
  public RequestKind.Checked check(Submission submission) throws IOException {
    Header header = header(submission);
    return header.kind().check(submission, header.target());
  }

  /** Stores the request, or throws a {@link Problem} and stores nothing. */
  public StatusChanged submit(Submission submission) throws IOException {
    return submit(submission, (transaction, id) -> {});
  }

  /**
   * {@code alongside} is given the new request's id, and commits with it or undoes it by throwing.
   */
  public StatusChanged submit(Submission submission, BiConsumer<Handle, UUID> alongside)
      throws IOException {
    Requests.Origin origin = new Requests.Origin(submission.scopedKey(), submission.bodySha256());
    Optional<StatusChanged> repeat = repeatOf(origin);
    if (repeat.isPresent()) {
      return repeat.get();
    }
    try {
      return submitAnew(submission, origin, alongside);
    } catch (Problem problem) {
      // A twin with the same key may have been stored meanwhile, and taken the tag.
      return repeatOf(origin).orElseThrow(() -> problem);
    }
  }

  private StatusChanged submitAnew(
      Submission submission, Requests.Origin origin, BiConsumer<Handle, UUID> alongside)
      throws IOException {
    Header header = header(submission);
    String tag = submission.fields().required("tag", MAX_TAG);
    // Also asked below, under the lock; here it spares reading a large release only to refuse it.
    jdbi.useHandle(handle -> stoppedEarlier(handle, header, tag));
    try (RequestKind.Checked checked = header.kind().check(submission, header.target())) {
      checked.requireRunnable();
      checked.freeze();
      StatusChanged stored =
          jdbi.inTransaction(
              transaction -> {
                StatusChanged state = store(transaction, submission, origin, header, tag, checked);
                alongside.accept(transaction, state.requestId());
                return state;
              });
      metrics
          .counter(
              "dbadesk.submissions",
              "kind",
              header.kind().name(),
              "channel",
              submission.channel().wire())
          .increment();
      return stored;
    }
  }

  private StatusChanged store(
      Handle transaction,
      Submission submission,
      Requests.Origin origin,
      Header header,
      String tag,
      RequestKind.Checked checked)
      throws IOException {
    Instance target = header.target();
    Requests.lockTag(transaction, target.name(), tag);
    RequestKind.Earlier earlier =
        stoppedEarlier(transaction, header, tag)
            .map(request -> toGoOnFrom(transaction, request))
            .orElse(null);
    RequestKind.Plan plan = checked.plan(earlier);

    RequestSummary summary =
        new RequestSummary(
            header.kind().name(),
            tag,
            target.name(),
            target.environment().name(),
            plan.database(),
            header.requestor(),
            submission.caller() == null ? null : submission.caller().name(),
            submission.channel(),
            Instant.now(),
            header.notBefore(),
            plan.checksum(),
            earlier == null ? null : earlier.id(),
            plan.source());
    Request request = new Request(firstState(summary, plan.approvals()), plan.payload());
    if (!Requests.insert(transaction, request, plan.steps(), origin)) {
      throw Problem.conflict(
          "Another request with this tag or Idempotency-Key came in at the same moment.");
    }
    if (plan.approvals() > 0) {
      Approvals.require(transaction, request.id(), plan.approvals(), submission.caller());
    }
    dispatcher.announce(transaction, request, null);
    return request.state();
  }

  private static StatusChanged firstState(RequestSummary summary, int approvals) {
    return approvals == 0
        ? StatusChanged.of(
            UUID.randomUUID(), summary, 1, Dispatcher.statusWhenCleared(summary), null)
        : StatusChanged.of(
            UUID.randomUUID(),
            summary,
            1,
            RequestStatus.AWAITING_APPROVAL,
            "It needs " + (approvals == 1 ? "one approver." : approvals + " different approvers."));
  }

  private static RequestKind.Earlier toGoOnFrom(Handle transaction, Request stopped) {
    List<Step> steps = Steps.of(transaction, stopped.state());
    if (steps.stream()
        .anyMatch(
            step ->
                step.status() == StepStatus.SUCCEEDED
                    || step.skipReason() == SkipReason.ALREADY_APPLIED)) {
      Replacements.requireNoneSince(transaction, stopped);
    }
    return new RequestKind.Earlier(stopped.id(), stopped.payload(), steps);
  }

  private Header header(Submission submission) {
    Fields fields = submission.fields();
    String name = fields.required("kind", 100);
    RequestKind kind = kinds.get(name);
    if (kind == null) {
      throw Problem.malformed(
          "There is no kind of request called "
              + name
              + ". The kinds are "
              + String.join(", ", kinds.keySet())
              + ".");
    }
    fields.allowOnly(Stream.concat(COMMON_FIELDS.stream(), kind.fields().stream()).toList());
    Caller caller = submission.caller();
    String requestor =
        caller == null
            ? fields.required("requestor", 300)
            : fields.text("requestor", 300).orElse(caller.email());
    return new Header(
        kind,
        policy.target(fields.required("target", 300), submission.channel()),
        policy.requestor(requestor),
        fields.text("notBefore", 100).map(policy::time).orElse(null));
  }

  private Optional<StatusChanged> repeatOf(Requests.Origin origin) {
    return origin.idempotencyKey() == null
        ? Optional.empty()
        : jdbi.withHandle(handle -> Requests.sentBefore(handle, origin)).map(Request::state);
  }

  /** The last request with this tag, provided that it leaves the tag free to be sent again. */
  private static Optional<Request> stoppedEarlier(Handle handle, Header header, String tag) {
    Optional<Request> last = Requests.lastWithTag(handle, header.target().name(), tag);
    last.ifPresent(
        request -> {
          RequestStatus status = request.state().status();
          if (status == RequestStatus.SUCCEEDED) {
            throw Problem.conflict(
                "The tag %s has already succeeded on %s, as request %s. Nothing was run. Use a new tag for new work."
                    .formatted(tag, header.target(), request.id()));
          }
          if (!status.ended()) {
            throw Problem.conflict(
                "The tag %s is already %s on %s, as request %s. Let that one end, or cancel it."
                    .formatted(tag, status.wire(), header.target(), request.id()));
          }
          // It would hide how far the earlier request got from one that goes on with it.
          String kind = request.state().request().kind();
          if (!kind.equals(header.kind().name())) {
            throw Problem.conflict(
                "The tag %s belongs to the %s request %s on %s. Use a new tag."
                    .formatted(tag, kind, request.id(), header.target()));
          }
        });
    return last;
  }
}
