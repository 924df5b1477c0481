package dev.dbadesk.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TemplatesTest {
  @Test
  void readsJsonAndKeepsItsTextAsText() throws IOException {
    String json =
        """
        {"tag": "<b>\\"x'", "size": 2048, "at": "2026-03-01T10:00:00+01:00", "local": "2026-03-01T10:00:00.5",
         "status": "in-doubt", "items": [{"name": "a&b"}], "next": "/api/v1/x?cursor=c%2B1"}""";

    String page =
        new Templates()
            .render(
                Reply.view("sample")
                    .with("r", new ObjectMapper().readTree(json))
                    .with("csrf", "T")
                    .with("query", Map.of())
                    .with("here", Link.parse("/portal/x?q=a+b")));

    assertThat(page.replaceAll("\\s+", " "))
        .contains(
            "text: &lt;b&gt;&quot;x&#39; &lt;b&gt;&quot;x&#39; &lt;b&gt;&quot;x&#39; %3Cb%3E%22x%27;")
        .contains("absent: |||none|no|;")
        .contains("2.0 KB <time datetime=\"2026-03-01T09:00:00Z\">")
        .contains("</time> 2026-03-01 10:00:00 <span class=\"badge warn\">In doubt</span>")
        .contains("<p>a&amp;b</p>", "value=\"T\"", "href=\"/portal/x?q=a%20b&amp;cursor=c%2B1\"");
  }
}
