package dev.dbadesk.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RolesTest {
  private static Caller with(String... roles) {
    return new Caller("ann", "ann@example.com", Set.of(roles));
  }

  @Test
  void aLimitedRoleHoldsOnlyInItsEnvironment() {
    Caller ann = with("dba@qa", "auditor");
    assertThat(ann.has("dba", "QA")).isTrue();
    assertThat(ann.has("dba", "qa2")).isFalse();
    assertThat(ann.hasEverywhere("dba")).isFalse();
    assertThat(ann.has("auditor", "prod")).isTrue();
    assertThat(ann.roleNames()).containsExactlyInAnyOrder("dba", "auditor");
  }

  @Test
  void aLimitNeverWidensARole() {
    assertThat(
            with("dba@qa", "requester", "approver@prod")
                .within(Set.of("dba", "requester@uat", "approver@qa", "auditor"))
                .roles())
        .containsExactlyInAnyOrder("dba@qa", "requester@uat");
  }

  @Test
  void groupsAddUpAndUnknownOnesGiveNothing(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("tokens.yaml"),
            """
        groups:
          - {name: devs, roles: [requester@qa]}
          - {name: cab, roles: [approver@prod], email: cab@example.com}
        """);
    Groups groups = Groups.read(file, Map.of());
    assertThat(groups.rolesOf(List.of("devs", "cab", "dba")))
        .containsExactlyInAnyOrder("requester@qa", "approver@prod");
    assertThat(groups.mailingLists()).extracting(Caller::email).containsExactly("cab@example.com");
    assertThat(TokenFile.read(file, Map.of())).isEmpty();
  }

  @Test
  void aRoleWithAnEmptyEnvironmentIsRefused(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("tokens.yaml"), "groups: [{name: a, roles: ['dba@']}]");
    assertThatThrownBy(() -> Groups.read(file, Map.of()))
        .hasMessageContaining("groups[0].roles[0]")
        .hasMessageContaining("approver@prod");
  }
}
