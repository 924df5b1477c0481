package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(DeskExtension.class)
class FieldAtFaultIT {
  private static String field(Reply reply) {
    assertThat(reply.status()).as(reply.body()).isBetween(400, 499);
    return reply.json().path("field").asText();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      kind | delete | {}
      target | deploy | {"target": "nowhere"}
      notBefore | deploy | {"notBefore": "01/02/2031 22:00"}
      requestor | deploy | {"requestor": "ann@elsewhere.test"}
      transation | deploy | {"transation": "whole"}
      transaction | deploy | {"transaction": "yes"}
      variables | deploy | {"variables": [1]}
      parallel | deploy | {"parallel": 65}
      scriptPath | deploy | {"scriptPath": "nowhere"}
      request | rollback | {"request": "no-such-tag"}
      source | refresh | {"source": "nowhere"}
      databases | refresh | {"source": "prod-1", "databases": [1]}
      restoreTo | refresh | {"source": "prod-1", "restoreTo": "2026-01-02"}
      sample.count | verify-backups | {"target": "verify-1", "source": "prod-1", "sample": {"count": 0}}
      backupPath | restore-folder | {}
      database | refresh-tables | {"source": "prod-1"}
      sql | query | {"sql": "GO"}
      size | grow-log | {"database": "Sales", "size": "big"}
      database | grow-log | {"database": "NoSuchDatabase", "size": "1 GB"}
      duration | pause-jobs | {"jobs": "ETL*", "duration": "40d"}
      jobs | pause-jobs | {"jobs": "NoSuchJob", "duration": "1h"}
      databases | set-owner | {}
      from | clone-access | {"from": "no_such_login", "to": "ann"}
      expiresAfter | clone-access | {"from": "bob", "to": "ann", "expiresAfter": "soon"}
      """)
  void aSubmissionAndItsPreviewNameTheSameField(String field, String kind, String own, Desk desk)
      throws Exception {
    ObjectNode request =
        JsonNodeFactory.instance
            .objectNode()
            .put("kind", kind)
            .put("tag", Desk.unique("tag"))
            .put("target", "qa-1");
    request.setAll((ObjectNode) new ObjectMapper().readTree(own));
    assertThat(field(desk.as(Role.DBA).submit(request))).isEqualTo(field);
    assertThat(field(desk.as(Role.DBA).preview(request))).isEqualTo(field);
  }

  @Test
  void aFaultInAScriptIsOfTheFieldThatGaveIt(Bed bed) throws Exception {
    assertThat(field(bed.script("1.sql", "PRINT 1\nGO;\n").submit())).isEqualTo("scriptPath");
    assertThat(
            field(
                bed.client().submit(bed.deployment().with("scriptPath", ""), bed.scripts().zip())))
        .isEqualTo("scripts");
  }

  @Test
  void aBodyThatCannotBeReadNamesNoField(Desk desk) {
    assertThat(desk.as(Role.DBA).submit("{").expect(400).json().has("field")).isFalse();
  }
}
