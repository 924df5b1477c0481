package dev.dbadesk.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.junit.jupiter.api.Test;

class WireNameSchemasTest {
  @Test
  void listsAnEnumAsJsonWritesIt() {
    assertThat(filtered("TransactionMode")).containsExactly("none", "per-script", "whole");
  }

  @Test
  void leavesOtherSchemasAlone() {
    assertThat(filtered("EventType")).containsExactly("AS_SCANNED");
    assertThat(filtered("Upload")).containsExactly("AS_SCANNED");
  }

  private static List<Object> filtered(String name) {
    Schema schema = OASFactory.createSchema().addEnumeration("AS_SCANNED");
    new WireNameSchemas()
        .filterOpenAPI(
            OASFactory.createOpenAPI()
                .components(OASFactory.createComponents().addSchema(name, schema)));
    return schema.getEnumeration();
  }
}
