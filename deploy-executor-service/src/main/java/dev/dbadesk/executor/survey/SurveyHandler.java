package dev.dbadesk.executor.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.SurveyPayload;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.TargetLink;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Finds an instance's user databases that match a rollout's pattern, and gives each as a step. */
@Singleton
class SurveyHandler implements RequestHandler {
  private final TargetLink.Patience patience;

  SurveyHandler(
      @ConfigProperty(name = "dbadesk.script-timeout", defaultValue = "2h") Duration lockPatience,
      @ConfigProperty(name = "dbadesk.connect-patience", defaultValue = "12s")
          Duration connectPatience) {
    this.patience = new TargetLink.Patience(connectPatience, lockPatience);
  }

  @Override
  public String kind() {
    return SurveyPayload.KIND;
  }

  @Override
  public Ending handle(Run run) throws IOException {
    SurveyPayload survey = (SurveyPayload) run.dispatch().payload();
    Instance target = run.target();
    // Databases can be hidden from the deploy login, and would then be passed by unnoticed.
    Login login =
        target.login(Login.Purpose.ADMIN).or(() -> target.login(Login.Purpose.DEPLOY)).orElse(null);
    if (login == null) {
      return Ending.failed(target + " has no admin or deploy login in the estate.");
    }
    if (run.steps().all().isEmpty()) {
      run.checkpoint();
      try (TargetLink link = new TargetLink(target, login, patience, run.log()::note)) {
        List<String> names =
            link.enter("master", run::checkpoint).query(query(), row -> row.getString(1));
        run.steps().add(names.stream().filter(survey::matches).toList());
      } catch (TargetUnavailableException | SQLException e) {
        return Ending.failed(String.valueOf(e.getMessage()));
      }
    }
    run.steps()
        .with(StepStatus.PENDING)
        .forEach(step -> run.steps().note(step.succeeded("It matches.")));
    return new Ending(
        RequestStatus.SUCCEEDED,
        "Databases that match " + survey.pattern() + ": " + run.steps().all().size() + ".");
  }

  private static String query() throws IOException {
    try (InputStream text =
        requireNonNull(SurveyHandler.class.getResourceAsStream("/sql/user-databases.sql"))) {
      return new String(text.readAllBytes(), UTF_8);
    }
  }
}
