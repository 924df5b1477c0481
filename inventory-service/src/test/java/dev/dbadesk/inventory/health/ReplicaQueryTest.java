package dev.dbadesk.inventory.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.sqlserver.Session;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicaQueryTest {
  private static final UUID GROUP = new UUID(0, 1);
  private static final UUID HERE = new UUID(0, 2);
  private static final String REPLICAS = "sys.dm_hadr_availability_replica_states";
  private static final String COPIES = "sys.dm_hadr_database_replica_states";

  @Test
  void whatSynchronizationHealthDoesNotCoverIsStillUrgent(@TempDir Path folder) throws Exception {
    try (SandboxInstance sandbox =
            SandboxInstance.start(
                "s", folder, 0, List.of(new Login("sa", "secret", Login.Role.SYSADMIN)));
        Session session =
            Session.open(sandbox.jdbcUrl(), new dev.dbadesk.estate.Login("sa", "secret"))) {
      assertThat(troubles(session)).isEmpty();
      sandbox.setRows(
          "sys.availability_groups",
          List.of(Map.of("group_id", GROUP, "name", "ag", "is_distributed", false)));
      sandbox.setRows(
          "sys.availability_replicas",
          List.of(Map.of("group_id", GROUP, "replica_id", HERE, "replica_server_name", "a")));
      sandbox.setRows(REPLICAS, List.of(Map.of("replica_id", HERE)));
      sandbox.setRows(COPIES, List.of(Map.of("replica_id", HERE, "database_id", 3)));
      assertThat(troubles(session)).isEmpty();

      sandbox.setRows(
          REPLICAS, List.of(Map.of("replica_id", HERE, "operational_state_desc", "FAILED")));
      assertThat(troubles(session))
          .singleElement()
          .asString()
          .startsWith("URGENT")
          .contains("replica a is FAILED");
      sandbox.setRows(REPLICAS, List.of(Map.of("replica_id", HERE)));

      sandbox.setRows(
          COPIES,
          List.of(Map.of("replica_id", HERE, "database_id", 3, "database_state_desc", "SUSPECT")));
      assertThat(troubles(session))
          .containsExactly("URGENT ag is not healthy: model on a is SUSPECT.");
      sandbox.setRows(COPIES, List.of());

      sandbox.setRows(
          "sys.dm_hadr_database_replica_cluster_states",
          List.of(
              Map.of("replica_id", HERE, "database_name", "Sales"),
              Map.of("replica_id", HERE, "database_name", "Stock", "is_database_joined", false)));
      assertThat(troubles(session))
          .containsExactly("URGENT ag is not healthy: Stock on a is not joined.");

      sandbox.setRows(
          COPIES,
          List.of(
              Map.of("database_id", 5),
              Map.of("database_id", 5, "is_local", false, "is_primary_replica", false),
              Map.of("database_id", 6, "is_primary_replica", false)));
      assertThat(session.query(SqlText.of("health-secondaries"), row -> row.getInt(1)))
          .containsExactly(6);
      InstanceSettings settings = InstanceSettings.read(session);
      assertThat(settings.instantFileInitialization()).isTrue();
      assertThat(settings.services()).hasSize(2);
    }
  }

  private static List<String> troubles(Session session) throws SQLException {
    return AvailabilityCollector.judge(
            session.query(SqlText.of("health-replicas"), ReplicaState::read), Duration.ofMinutes(5))
        .stream()
        .map(found -> found.severity().name() + " " + found.message())
        .toList();
  }
}
