package dev.dbadesk.intake.maintenance;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.SetOwnerPayload;
import dev.dbadesk.intake.request.Describer;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.submit.Executor;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Makes a login the owner of databases. */
@Singleton
class SetOwnerKind implements RequestKind, Describer {
  private final Executor executor;

  SetOwnerKind(Executor executor) {
    this.executor = executor;
  }

  @Override
  public String name() {
    return SetOwnerPayload.KIND;
  }

  @Override
  public String kind() {
    return name();
  }

  @Override
  public List<String> fields() {
    return List.of("owner", "database", "databases", "allDatabases");
  }

  @Override
  public Checked check(Submission submission, Instance target) {
    Fields fields = submission.fields();
    String owner =
        fields
            .text("owner", 128)
            .filter(name -> !name.equalsIgnoreCase(SetOwnerPayload.SA))
            .orElse(SetOwnerPayload.SA);
    if (target
        .login(Login.Purpose.READ)
        .filter(reader -> reader.user().equalsIgnoreCase(owner))
        .isPresent()) {
      throw Problem.forbidden(
              owner
                  + " is the desk's read login, which must never be able to write. Name another owner.")
          .about("owner");
    }
    List<String> databases =
        Stream.concat(
                fields.text("database", 128).stream(), fields.names("databases", 128).stream())
            .distinct()
            .toList();
    boolean all = fields.flag("allDatabases");
    if (all != databases.isEmpty()) {
      throw Problem.malformed(
              "Give either database or databases, or else allDatabases: true for every user database.")
          .about("databases");
    }
    Caller caller = submission.caller();
    SetOwnerPayload payload =
        new SetOwnerPayload(
            owner,
            databases,
            all,
            caller != null && caller.has(Caller.DBA, target.environment().name()));
    return new CheckedOnTarget(
        executor, name(), target, payload, databases.size() == 1 ? databases.get(0) : null) {
      @Override
      public int approvals() {
        return payload.needsApprover() ? 1 : 0;
      }
    };
  }

  @Override
  public List<String> forApprovers(Request request) {
    SetOwnerPayload change = (SetOwnerPayload) request.payload();
    return List.of(
        "It makes "
            + change.owner()
            + " the owner of "
            + (change.allDatabases()
                ? "every user database"
                : String.join(", ", change.databases()))
            + ". An owner is dbo, and can read, change and drop everything there.",
        "In a TRUSTWORTHY database, members of db_owner gain the owner's rights on the server.");
  }
}
