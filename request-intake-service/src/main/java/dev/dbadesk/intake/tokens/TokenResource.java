package dev.dbadesk.intake.tokens;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.TokenChanged;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.service.BearerTokens;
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
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestResponse;
import org.jdbi.v3.core.Jdbi;

/**
 * API tokens. Each acts under its issuer's own name, so issuing one never makes a second person.
 */
@Path(TokenResource.PATH)
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Caller.REQUESTER, Caller.APPROVER, Caller.DBA, Caller.AUDITOR})
public class TokenResource {
  static final String PATH = "/api/v1/tokens";
  private static final int MAX_ACTIVE = 100;

  /** The active tokens first, and the newest first. */
  public record TokenList(List<ApiToken> items) {}

  /** The one answer that holds the secret. */
  public record IssuedToken(
      UUID id, String name, List<String> roles, Instant expiresAt, String token) {
    @Override
    public String toString() {
      return name;
    }
  }

  private final Jdbi jdbi;
  private final Outbox outbox;
  private final SecurityIdentity identity;
  private final TokenOrder.Bounds bounds;

  TokenResource(
      Jdbi jdbi,
      Outbox outbox,
      SecurityIdentity identity,
      Estate estate,
      @ConfigProperty(name = "dbadesk.token-max-days", defaultValue = "365") int maxDays) {
    this.jdbi = jdbi;
    this.outbox = outbox;
    this.identity = identity;
    this.bounds =
        new TokenOrder.Bounds(
            estate.environments().stream().map(Environment::name).toList(), maxDays);
  }

  @POST
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(
      summary =
          "Issue a token that acts as the caller, with some of their roles. It is shown once.")
  @RequestBody(
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "NewToken")))
  @APIResponse(
      responseCode = "201",
      description = "Created",
      content = @Content(schema = @Schema(implementation = IssuedToken.class)))
  public RestResponse<IssuedToken> issue(InputStream body) throws IOException {
    Caller issuer = BearerTokens.caller(identity);
    if (issuer.issuedToken() != null) {
      throw Problem.forbidden(
          "An issued token cannot issue another, which would outlive it. Sign in as yourself.");
    }
    TokenOrder order = TokenOrder.read(Fields.ofJson(body), issuer, bounds, Instant.now());
    String secret = IssuedTokens.generate();
    ApiToken token =
        jdbi.inTransaction(
            transaction -> {
              if (ApiTokens.activeOf(transaction, issuer.name()).size() >= MAX_ACTIVE) {
                throw Problem.tooLarge(
                    "You have "
                        + MAX_ACTIVE
                        + " active tokens, which is the limit. Revoke one first.");
              }
              ApiToken stored = ApiTokens.insert(transaction, Sha256.of(secret), issuer, order);
              outbox.publish(transaction, stored.news(TokenChanged.Action.ISSUED, issuer.name()));
              return stored;
            });
    return RestResponse.ResponseBuilder.create(
            RestResponse.Status.CREATED,
            new IssuedToken(token.id(), token.name(), token.roles(), token.expiresAt(), secret))
        .header("Location", PATH + "/" + token.id())
        .header("Cache-Control", "no-store")
        .build();
  }

  @GET
  @Operation(
      summary =
          "List the caller's tokens, or everyone's for a DBA or an auditor of the whole estate.")
  public TokenList list() {
    return new TokenList(jdbi.withHandle(ApiTokens::recent).stream().filter(this::maySee).toList());
  }

  @GET
  @Path("/{id}")
  @Operation(summary = "Show a token, without its secret.")
  public ApiToken show(@PathParam("id") String id) {
    return Optional.of(id)
        .filter(text -> text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .flatMap(text -> jdbi.withHandle(handle -> ApiTokens.find(handle, UUID.fromString(text))))
        .filter(this::maySee)
        .orElseThrow(
            () -> Problem.notFound("There is no token with this id. GET " + PATH + " lists them."));
  }

  @DELETE
  @Path("/{id}")
  @Operation(summary = "Revoke a token. Its portal sessions and its schedules end with it.")
  public void revoke(@PathParam("id") String id) {
    ApiToken token = show(id);
    if (!mayRevoke(token)) {
      throw Problem.forbidden("Only its owner or a DBA of the whole estate may revoke a token.");
    }
    String by = BearerTokens.caller(identity).name();
    jdbi.useTransaction(
        transaction -> {
          if (ApiTokens.revoke(transaction, token.id(), by)) {
            outbox.publish(transaction, token.news(TokenChanged.Action.REVOKED, by));
          }
        });
  }

  private boolean maySee(ApiToken token) {
    return mayRevoke(token) || BearerTokens.caller(identity).hasEverywhere(Caller.AUDITOR);
  }

  /** An issued token has a say over itself, but not over its owner's others. */
  private boolean mayRevoke(ApiToken token) {
    Caller caller = BearerTokens.caller(identity);
    return caller.hasEverywhere(Caller.DBA)
        || (caller.issuedToken() == null
            ? caller.name().equals(token.owner())
            : token.id().toString().equals(caller.issuedToken()));
  }
}
