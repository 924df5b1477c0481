package dev.dbadesk.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.security.ForbiddenException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure of a route into a problem response. */
public class ProblemResponses {
  private static final Logger LOG = Logger.getLogger(ProblemResponses.class);

  @ServerExceptionMapper
  public Response problem(Problem problem) {
    Response.ResponseBuilder response = Response.status(problem.status());
    problem.headers().forEach(response::header);
    return response.type(Problem.MEDIA_TYPE).entity(problem.toJson().getBytes(UTF_8)).build();
  }

  @ServerExceptionMapper(ForbiddenException.class)
  public Response wrongRole() {
    return problem(
        Problem.forbidden(
            "This token's role may not do this. Ask a DBA for a token with the role that it needs."));
  }

  @ServerExceptionMapper
  public Response http(WebApplicationException e) {
    int status = e.getResponse().getStatus();
    return problem(
        new Problem(
            status,
            switch (status) {
              case 404 -> "There is nothing at this address. /q/openapi lists the routes.";
              case 405 -> "This address does not take this method. /q/openapi lists the routes.";
              case 406 -> "This route cannot answer in a type that the Accept header allows.";
              case 413 -> "The request is larger than this route takes.";
              case 415 -> "This route does not take this Content-Type. Send application/json.";
              default -> "The request could not be read. Check its headers and body.";
            }));
  }

  @ServerExceptionMapper
  public Response unexpected(Throwable e) {
    UUID reference = UUID.randomUUID();
    LOG.errorf(e, "Failure %s", reference);
    return problem(
        new Problem(
            500,
            "The desk could not complete this. Try again; if it persists, give its operators the reference "
                + reference
                + "."));
  }
}
