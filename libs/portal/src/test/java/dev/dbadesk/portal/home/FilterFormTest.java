package dev.dbadesk.portal.home;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.portal.Link;
import java.time.ZoneId;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FilterFormTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private static FilterForm form(String query) {
    return new FilterForm(Lists.REQUESTS.controls(), Link.parse("/portal/history?" + query));
  }

  @Test
  void aDayIsTheViewersWholeDayEvenWhenTheClocksChange() {
    assertThat(form("from=2027-03-28&to=2027-03-28").narrow("/list", BERLIN).parameters())
        .isEqualTo(Map.of("from", "2027-03-27T23:00:00Z", "to", "2027-03-28T22:00:00Z"));
  }

  @Test
  void whatMatchesDoesNotDependOnThePageShown() {
    assertThat(form("text=a%26b&cursor=xyz&format=csv").narrow("/list", BERLIN))
        .hasToString("/list?text=a%26b");
  }

  @Test
  void whatItCannotReadIsLeftForTheApiToJudge() {
    assertThat(form("from=2027-02-30&stauts=failed").narrow("/list", BERLIN).parameters())
        .isEqualTo(Map.of("from", "2027-02-30", "stauts", "failed"));
  }

  @Test
  void theFormKeepsValuesThatOnlyALinkCanGive() {
    FilterForm form = form("status=failed,cancelled&from=2027-01-01T10:00Z");

    assertThat(form.prominent().get(1).options())
        .extracting(Control.Option::value)
        .contains("failed,cancelled");
    assertThat(form.folded().get(0).input()).isEqualTo("text");
    assertThat(form.unfolded()).isTrue();
  }
}
