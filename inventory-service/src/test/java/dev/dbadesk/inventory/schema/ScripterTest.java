package dev.dbadesk.inventory.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the sandbox cannot hold, from rows shaped as the catalog views are documented. */
class ScripterTest {
  private static final String CATALOG =
      """
      schema|schema_id=1|name=dbo
      type|user_type_id=56|name=int
      type|user_type_id=42|name=datetime2
      type|user_type_id=231|name=nvarchar
      type|user_type_id=300|system_type_id=231|schema_id=1|name=Mail|max_length=80|is_user_defined=1
      type|user_type_id=301|schema_id=1|name=Ids|is_user_defined=1
      table type|user_type_id=301|type_table_object_id=9
      column|object_id=9|column_id=1|name=Id|user_type_id=56
      index|object_id=9|index_id=1|name=PK__x|type=1|is_primary_key=1
      index column|object_id=9|index_id=1|column_id=1|key_ordinal=1
      object|object_id=1|schema_id=1|name=T|type=U
      table|object_id=1|temporal_type=2|history_table_id=2
      column|object_id=1|column_id=1|name=Twice|user_type_id=56
      computed|object_id=1|column_id=1|definition=([dbo].[F]())|is_persisted=1
      column|object_id=1|column_id=2|name=From|user_type_id=42|scale=7|generated_always_type=1|is_hidden=1
      column|object_id=1|column_id=3|name=To|user_type_id=42|scale=7|generated_always_type=2
      column|object_id=1|column_id=4|name=Note|user_type_id=231|max_length=-1|collation_name=Latin1_General_BIN2|is_sparse=1|is_nullable=1
      index|object_id=1|index_id=2|name=Shape|type=4|type_desc=SPATIAL
      object|object_id=2|schema_id=1|name=Was|type=U
      column|object_id=2|column_id=1|name=Mail|user_type_id=300
      index|object_id=2|index_id=1|name=All|type=5|type_desc=CLUSTERED COLUMNSTORE
      object|object_id=3|schema_id=1|name=F|type=FN
      module|object_id=3|definition=create   function Old() returns int as begin return 2 end
      object|object_id=4|schema_id=1|name=Audit|type=TR|parent_object_id=1
      trigger|object_id=4|parent_class=1|is_disabled=1
      module|object_id=4|definition=CREATE TRIGGER Audit ON dbo.T AFTER INSERT AS RETURN|uses_ansi_nulls=1
      trigger|object_id=5|name=con|parent_class=0
      module|object_id=5|definition=CREATE TRIGGER con ON DATABASE FOR DROP_TABLE AS ROLLBACK
      object|object_id=6|schema_id=1|name=Secret|type=P
      object|object_id=7|schema_id=1|name=Next|type=SO
      sequence|object_id=7|user_type_id=56|seed=1|step=2|lowest=1|highest=99|is_cached=1
      object|object_id=8|schema_id=1|name=far|type=SN
      synonym|object_id=8|base_object_name=[Other].[dbo].[T]
      object|object_id=10|schema_id=1|name=FAR|type=SN
      synonym|object_id=10|base_object_name=[Other].[dbo].[U]
      """;

  private final Scripted database =
      Scripter.script(new CatalogRows(CATALOG.lines().map(ScripterTest::row).toList()));
  private final Map<String, String> files = ScriptZip.files(database);

  private static Row row(String line) {
    Map<String, Object> values = new HashMap<>();
    for (String field : ("part=" + line).split("\\|", -1)) {
      String[] pair = field.split("=", 2);
      values.put(pair[0], pair[1].matches("-?\\d+") ? Integer.valueOf(pair[1]) : pair[1]);
    }
    return new Row(values);
  }

  @Test
  void typesSequencesTriggersAndTemporalTablesAreScripted() {
    assertThat(String.join("", files.values()))
        .contains(
            "CREATE TYPE [dbo].[Mail] FROM nvarchar(40) NOT NULL;",
            "AS TABLE (\n    [Id] int NOT NULL,\n    PRIMARY KEY CLUSTERED ([Id])\n);",
            "[Twice] AS ([dbo].[F]()) PERSISTED NOT NULL",
            "PERIOD FOR SYSTEM_TIME ([From], [To])\n) WITH (SYSTEM_VERSIONING = ON (HISTORY_TABLE = [dbo].[Was]));",
            "CREATE CLUSTERED COLUMNSTORE INDEX [All] ON [dbo].[Was];",
            "CREATE FUNCTION [dbo].[F]() returns int",
            "DISABLE TRIGGER [dbo].[Audit] ON [dbo].[T];",
            "CREATE TRIGGER [con] ON DATABASE",
            "AS int START WITH 1 INCREMENT BY 2 MINVALUE 1 MAXVALUE 99 NO CYCLE CACHE;");
    assertThat(files.get("create.sql"))
        .containsSubsequence("dbo.Mail", "dbo.F.sql", "dbo.Was", "dbo.T.sql", "dbo.Audit");
  }

  @Test
  void whatCannotBeScriptedIsNamedAndNeverCalledEqual() {
    assertThat(files.get("NOT-SCRIPTED.txt"))
        .contains("procedure [dbo].[Secret]: its text is encrypted", "index [Shape]");
    assertThat(Comparison.of(database, database).equal()).isFalse();
  }

  @Test
  void fileNamesSuitEverySystem() {
    assertThat(files.keySet())
        .filteredOn(path -> path.matches("synonyms/dbo.(far|FAR)-\\w{8}.sql"))
        .hasSize(2);
    assertThat(files.keySet()).anyMatch(path -> path.startsWith("triggers/_con-"));
  }
}
