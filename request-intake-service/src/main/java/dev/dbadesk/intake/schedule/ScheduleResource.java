package dev.dbadesk.intake.schedule;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.BearerTokens;
import dev.dbadesk.service.Permit;
import dev.dbadesk.service.Problem;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestResponse;
import org.jdbi.v3.core.Jdbi;

/** Requests that are sent by the clock. */
@Path(ScheduleResource.PATH)
@Produces(MediaType.APPLICATION_JSON)
public class ScheduleResource {
  static final String PATH = "/api/v1/schedules";
  private static final int MAX_SCHEDULES = 1_000;

  /** Every schedule, by name. */
  public record ScheduleList(List<ScheduleView> items) {}

  private final Jdbi jdbi;
  private final ScheduleForm form;
  private final Estate estate;
  private final SecurityIdentity identity;
  private final Scheduler scheduler;

  ScheduleResource(
      Jdbi jdbi, ScheduleForm form, Estate estate, SecurityIdentity identity, Scheduler scheduler) {
    this.estate = estate;
    this.jdbi = jdbi;
    this.form = form;
    this.identity = identity;
    this.scheduler = scheduler;
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @RolesAllowed({Caller.REQUESTER, Caller.DBA})
  @Operation(summary = "Create a schedule. Its request is checked now, and again at each firing.")
  @RequestBody(
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "NewSchedule")))
  @APIResponse(
      responseCode = "201",
      description = "Created",
      content = @Content(schema = @Schema(implementation = ScheduleView.class)))
  public RestResponse<ScheduleView> create(InputStream body) throws IOException {
    Definition definition = form.read(Fields.ofJson(body), BearerTokens.caller(identity));
    UUID id = UUID.randomUUID();
    Schedule created =
        jdbi.inTransaction(
            transaction -> {
              if (Schedules.count(transaction) >= MAX_SCHEDULES) {
                throw Problem.tooLarge(
                    "The desk has reached its limit of 1,000 schedules. Delete one first.");
              }
              if (!Schedules.insert(
                  transaction,
                  id,
                  definition,
                  definition.timetable().after(definition.createdAt()).orElseThrow())) {
                throw Problem.conflict(
                    "There is already a schedule called "
                        + definition.name()
                        + ". Delete it, or use another name.");
              }
              return Schedules.find(transaction, id).orElseThrow();
            });
    scheduler.stir();
    return RestResponse.ResponseBuilder.create(
            RestResponse.Status.CREATED, ScheduleView.of(created))
        .header("Location", PATH + "/" + id)
        .build();
  }

  @GET
  @Operation(summary = "List the schedules.")
  public ScheduleList list() {
    return new ScheduleList(
        jdbi.withHandle(Schedules::all).stream().map(ScheduleView::of).toList());
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Show a schedule, with its next and last firing.")
  public ScheduleView show(@PathParam("id") String id) {
    return ScheduleView.of(find(id));
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed({Caller.REQUESTER, Caller.DBA})
  @Operation(summary = "Delete a schedule. A request that it has sent goes on.")
  public void delete(@PathParam("id") String id) {
    Schedule schedule = own(id);
    jdbi.useHandle(handle -> Schedules.delete(handle, schedule.id()));
  }

  @POST
  @Path("/{id}/pause")
  @RolesAllowed({Caller.REQUESTER, Caller.DBA})
  @Operation(summary = "Stop a schedule from firing.")
  public ScheduleView pause(@PathParam("id") String id) {
    Schedule schedule = own(id);
    jdbi.useHandle(handle -> Schedules.pause(handle, schedule.id()));
    return show(id);
  }

  @POST
  @Path("/{id}/resume")
  @RolesAllowed({Caller.REQUESTER, Caller.DBA})
  @Operation(summary = "Let a paused schedule fire again, from its next time on.")
  public ScheduleView resume(@PathParam("id") String id) {
    Schedule schedule = own(id);
    Instant next = schedule.definition().timetable().after(schedule.readAt()).orElse(null);
    jdbi.useHandle(handle -> Schedules.resume(handle, schedule.id(), next));
    scheduler.stir();
    return show(id);
  }

  private Schedule own(String id) {
    Schedule schedule = find(id);
    Caller caller = BearerTokens.caller(identity);
    boolean created = caller.name().equals(schedule.definition().creator().name());
    if (!created && !caller.has(Caller.DBA)) {
      throw Problem.forbidden("Only a DBA or whoever created the schedule may change it.");
    }
    Permit permit = new Permit(caller, created ? Caller.SENDERS : List.of(Caller.DBA));
    String target = schedule.definition().target();
    estate
        .instance(target)
        .map(Instance::environment)
        .or(() -> estate.environment(target))
        .map(Environment::name)
        .ifPresentOrElse(permit::requireIn, permit::requireEverywhere);
    return schedule;
  }

  private Schedule find(String id) {
    return Optional.of(id)
        .filter(text -> text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .flatMap(text -> jdbi.withHandle(handle -> Schedules.find(handle, UUID.fromString(text))))
        .orElseThrow(
            () ->
                Problem.notFound(
                    "There is no schedule "
                        + Fields.excerpt(id)
                        + ". GET "
                        + PATH
                        + " lists them."));
  }
}
