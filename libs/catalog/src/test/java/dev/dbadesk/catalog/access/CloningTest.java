package dev.dbadesk.catalog.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.catalog.server.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CloningTest {
  private static final Securable ORDERS = new Securable("OBJECT", "dbo", "Orders");
  private static final UUID FIRST = UUID.randomUUID();
  private static final UUID SECOND = UUID.randomUUID();

  private final List<Principal> users =
      new ArrayList<>(List.of(user("ann", "0a"), user("bob", "0b")));
  private final List<Membership> members = new ArrayList<>();
  private final List<Permission> permissions =
      new ArrayList<>(List.of(connect("ann"), connect("bob")));
  private final List<Claim> claims = new ArrayList<>();
  private final Set<String> owners = new HashSet<>();

  private static Principal user(String name, String sid) {
    return new Principal(name, "S", 1, sid, null);
  }

  private static Permission connect(String user) {
    return new Permission(user, "CONNECT", Securable.DATABASE, null, Permission.State.GRANT);
  }

  /** Sets SELECT on the table, or on one of its columns. */
  private void select(String user, @Nullable String column, Standing standing) {
    permissions.removeIf(
        held ->
            held.grantee().equals(user)
                && held.on().equals(ORDERS)
                && Objects.equals(held.column(), column));
    if (standing != Standing.NONE) {
      permissions.add(new Permission(user, "SELECT", ORDERS, column, standing.state()));
    }
  }

  private Scope sales() {
    return new Scope("Sales", new DatabaseAccess(users, members, permissions, List.of()), owners);
  }

  private ClonePlan plan() throws Refusal {
    Cloning cloning =
        new Cloning(
            new Cloning.Party("ann", "0a", "S", Claims.NONE),
            new Cloning.Party("bob", "0b", "S", new Claims(claims)));
    cloning.add(sales());
    return cloning.plan();
  }

  private List<String> claim(UUID request, boolean temporary) throws Refusal {
    ClonePlan.Part part = plan().parts().get(0);
    Holdings now = sales().holdings("0b");
    claims.addAll(new Claims(claims).toAdd(request, part, temporary, now));
    return part.missingFrom(now).stream().map(ClonePlan.Item::statement).toList();
  }

  private Withdrawal expire(UUID request) {
    Withdrawal withdrawal = Withdrawal.plan(request, new Claims(claims), sales(), "0b", false);
    claims.removeIf(claim -> claim.request().equals(request));
    return withdrawal;
  }

  @Test
  void whatWasHeldBeforeIsNeitherGivenNorTaken() throws Refusal {
    members.addAll(
        List.of(
            new Membership("old", "ann"),
            new Membership("old", "bob"),
            new Membership("ne]w", "ann")));
    assertThat(claim(FIRST, true)).containsExactly("ALTER ROLE [ne]]w] ADD MEMBER [bob];");
    members.add(new Membership("ne]w", "bob"));
    Withdrawal withdrawal = expire(FIRST);
    assertThat(withdrawal.statements()).containsExactly("ALTER ROLE [ne]]w] DROP MEMBER [bob];");
    assertThat(withdrawal.drop()).isNull();
  }

  @Test
  void ofTwoOverlappingGrantsTheLastToEndTakesItBack() throws Refusal {
    select("ann", null, Standing.GRANT);
    claim(FIRST, true);
    select("bob", null, Standing.GRANT);
    assertThat(claim(SECOND, true)).isEmpty();
    assertThat(expire(FIRST).statements()).isEmpty();
    assertThat(expire(SECOND).statements())
        .containsExactly("REVOKE SELECT ON OBJECT::[dbo].[Orders] FROM [bob];");
  }

  @Test
  void aPermanentGrantOutlastsATemporaryOneButNotItsGrantOption() throws Refusal {
    select("ann", null, Standing.GRANT_WITH_GRANT_OPTION);
    claim(FIRST, true);
    select("bob", null, Standing.GRANT_WITH_GRANT_OPTION);
    select("ann", null, Standing.GRANT);
    claim(SECOND, false);
    assertThat(expire(FIRST).statements())
        .containsExactly(
            "REVOKE GRANT OPTION FOR SELECT ON OBJECT::[dbo].[Orders] FROM [bob] CASCADE;");
  }

  @Test
  void aLiftedDenyNeedsAnApproverAndComesBack() throws Refusal {
    select("ann", null, Standing.GRANT);
    select("bob", null, Standing.DENY);
    assertThat(plan().privileged())
        .containsExactly("lifting the DENY of SELECT on dbo.Orders in Sales");
    claim(FIRST, true);
    select("bob", null, Standing.GRANT);
    assertThat(expire(FIRST).statements())
        .containsExactly("DENY SELECT ON OBJECT::[dbo].[Orders] TO [bob];");
  }

  @Test
  void aDenyMadeByHandSinceIsLeftAlone() throws Refusal {
    select("ann", null, Standing.GRANT);
    claim(FIRST, true);
    select("bob", null, Standing.DENY);
    Withdrawal withdrawal = expire(FIRST);
    assertThat(withdrawal.statements()).isEmpty();
    assertThat(withdrawal.notes()).singleElement().asString().contains("left alone");
  }

  @Test
  void aClaimWhoseStatementNeverRanTakesNothingAndCanStillBeRun() throws Refusal {
    select("ann", null, Standing.GRANT);
    ClonePlan.Part part = plan().parts().get(0);
    claim(FIRST, true);
    assertThat(part.missingFrom(sales().holdings("0b"))).hasSize(1);
    assertThat(expire(FIRST).statements()).isEmpty();
  }

  @Test
  void theReceiversOwnColumnsSurviveAGrantOnTheTableAndItsEnd() throws Refusal {
    String denial = "DENY SELECT ON OBJECT::[dbo].[Orders] ([Card]) TO [bob];";
    select("ann", null, Standing.GRANT);
    select("bob", "Card", Standing.DENY);
    assertThat(claim(FIRST, true))
        .containsExactly("GRANT SELECT ON OBJECT::[dbo].[Orders] TO [bob];", denial);
    select("bob", null, Standing.GRANT);
    assertThat(expire(FIRST).statements())
        .containsExactly("REVOKE SELECT ON OBJECT::[dbo].[Orders] FROM [bob];", denial);
  }

  @Test
  void aCreatedUserIsDroppedUnlessItHasBeenGivenMore() throws Refusal {
    users.remove(1);
    claim(FIRST, true);
    users.add(user("bob", "0b"));
    assertThat(Withdrawal.plan(FIRST, new Claims(claims), sales(), "0b", false).drop())
        .isEqualTo("DROP USER [bob];");
    members.add(new Membership("db_datareader", "bob"));
    Withdrawal withdrawal = expire(FIRST);
    assertThat(withdrawal.drop()).isNull();
    assertThat(withdrawal.statements()).isEmpty();
  }

  @Test
  void aRoleIsPrivilegedByWhatItLeadsToOrOwns() throws Refusal {
    Stream.of("support", "etl", "db_datareader")
        .forEach(role -> members.add(new Membership(role, "ann")));
    members.addAll(
        List.of(new Membership("leads", "support"), new Membership("db_owner", "leads")));
    owners.addAll(List.of("etl", "db_datareader"));
    assertThat(plan().privileged())
        .containsExactly(
            "the role etl in Sales, which owns a schema, an object or a role",
            "the role support in Sales, which leads to the role leads in Sales, which leads to the role db_owner in Sales");
  }

  @Test
  void aPlanIsStaleOnceARoleGainsPowerOrADenyAppears() throws Refusal {
    members.add(new Membership("support", "ann"));
    select("ann", null, Standing.GRANT);
    ClonePlan plan = plan();
    ClonePlan.Part part = plan.parts().get(0);
    assertThat(plan.drift(part, sales(), "0b")).isEmpty();
    permissions.add(
        new Permission("support", "CONTROL", Securable.DATABASE, null, Permission.State.GRANT));
    assertThat(plan.drift(part, sales(), "0b")).get().asString().contains("CONTROL");
    select("bob", null, Standing.DENY);
    assertThat(plan.drift(part, sales(), "0b")).get().asString().contains("granted or denied");
  }

  @Test
  void anOrphanOfTheReceiversNameIsRefused() {
    users.set(1, user("bob", "ff"));
    assertThatThrownBy(this::plan).hasMessageContaining("is not that login's");
  }
}
