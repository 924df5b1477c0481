package dev.dbadesk.intake.followup;

import dev.dbadesk.events.FollowUp;
import dev.dbadesk.events.FollowUpNews;
import dev.dbadesk.events.Json;
import dev.dbadesk.intake.request.Prerequisite;
import dev.dbadesk.intake.request.Request;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * Keeps what the executor tells of follow-ups, and shows it on their requests. It holds no request
 * back.
 */
@Singleton
public class FollowUps implements Prerequisite {
  public static void store(Handle transaction, FollowUpNews news) {
    transaction.execute(
        """
        INSERT INTO follow_up (request_id, revision, state) VALUES (?, ?, ?)
        ON CONFLICT (request_id) DO UPDATE SET revision = excluded.revision, state = excluded.state
        WHERE follow_up.revision < excluded.revision
        """,
        news.requestId(),
        news.followUp().revision(),
        Json.write(news.followUp()));
  }

  public static Optional<FollowUp> of(Handle handle, UUID id) {
    return handle
        .select("SELECT state FROM follow_up WHERE request_id = ?", id)
        .mapTo(String.class)
        .findOne()
        .map(state -> Json.read(state, FollowUp.class));
  }

  @Override
  public String name() {
    return "followUp";
  }

  @Override
  public Optional<Standing> standing(Handle transaction, Request request) {
    return Optional.empty();
  }

  @Override
  public Optional<Object> show(Handle handle, Request request) {
    return of(handle, request.id()).map(Object.class::cast);
  }
}
