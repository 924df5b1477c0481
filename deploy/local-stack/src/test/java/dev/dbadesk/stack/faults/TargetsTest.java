package dev.dbadesk.stack.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.stack.host.Home;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TargetsTest {
  @Test
  void aCommitWhoseReplyIsLostShowsOnTheTargetAsDoesWhatIsLeftBehind(@TempDir Path dir)
      throws Exception {
    try (Home home = Home.claim(dir);
        FaultEstate estate = new FaultEstate()) {
      Targets targets = estate.start(home);
      Plan plan = targets.plan(new FaultOptions(1, 6, 0, Set.of(), Duration.ZERO));
      targets.furnish(plan, home.backupDir());
      Target target = targets.deployments().get(0);
      String[] batches =
          ("USE App\nGO\n"
                  + Targets.script(new Errand(7, Errand.Kind.PLAIN, target.name(), 1, false), 0))
              .split("GO\n");
      var lost = new Ambushes(targets).loseCommitReply(List.of(target), "");

      assertThatThrownBy(() -> target.execute(batches)).isInstanceOf(SQLException.class);
      target.execute("EXEC msdb.dbo.sp_update_job @job_name = N'Nightly load', @enabled = 0");

      assertThat(lost).isCompletedWithValue(target);
      assertThat(targets.marks().get(target.name())).containsExactly(new Facts.Mark(7, 0, 0));
      assertThat(targets.refreshed(plan)).isEmpty();
      assertThat(targets.fixtures())
          .contains(
              "faults-1: job Nightly load, disabled",
              "faults-2: job Nightly load, enabled",
              "faults-1: database App, ONLINE, MULTI_USER");
    }
  }
}
