package io.taiyo.migration;

import static io.taiyo.migration.Fixture.refusal;
import static io.taiyo.migration.Fixture.versions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.internal.layout.SchemaState;
import io.taiyo.migration.Fixture.Server;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SchemaChangeTests {

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void runsEveryCommandInTheOrderWritten(Server server) {
        var files = new Fixture(folder, server.shared()).file("V1__all.yml", """
                allow-destructive: true
                changes:
                  - add-field-type: {name: @t, class: solr.StrField}
                  - add-field: {name: @a, type: @t}
                  - add-dynamic-field: {name: @d_*, type: @t}
                  - add-copy-field: {source: @a, dest: [_text_, @d_x]}
                  - delete-copy-field: {source: @a, dest: [_text_, @d_x]}
                  - delete-field: {name: @a}
                  - delete-dynamic-field: {name: @d_*}
                  - delete-field-type: {name: @t}
                  - add-field-type: {name: @t, class: solr.IntPointField}
                  - replace-field-type: {name: @t, class: solr.LongPointField}
                  - add-field: {name: @a, type: string}
                  - replace-field: {name: @a, type: @t, stored: no}
                  - add-dynamic-field: {name: @e_*, type: string}
                  - replace-dynamic-field: {name: @e_*, type: @t}
                  - add-copy-field: {source: @a, dest: _text_, maxChars: 10}
                """);
        files.migrator().migrate();

        SchemaState schema = files.schema();
        assertThat(schema.types().get(files.named("t")))
                .isEqualTo(Map.of("name", files.named("t"), "class", "solr.LongPointField"));
        assertThat(schema.fields().get(files.named("a")))
                .isEqualTo(Map.of("name", files.named("a"), "type", files.named("t"), "stored", false));
        assertThat(schema.dynamicFields()).doesNotContainKey(files.named("d_*"));
        assertThat(schema.definitionOf(files.named("e_1")))
                .isEqualTo(Map.of("name", files.named("e_*"), "type", files.named("t")));
        assertThat(files.copyRules()).containsExactly("@a -> _text_");
    }

    @ParameterizedTest
    @EnumSource
    void aBadLastCommandLeavesNothingAndRunsOnceFixed(Server server) {
        String yaml = """
                changes:
                  - add-field: {name: @a, type: string}
                  - add-copy-field: {source: @a, dest: _text_}
                  - add-copy-field: {source: id, dest: @a}
                  - delete-field-type: {name: %s}
                  - add-field: {name: @b, type: %s}
                """;
        String unused = server == Server.CLOUD ? "rank" : "binary";
        var files = new Fixture(folder, server.shared()).file("V1__fields.yml", yaml.formatted(unused, "strnig"));
        Map<?, ?> before = files.rawSchema();

        SolrMigrationException ex = refusal(files.migrator()::migrate);
        assertThat(ex)
                .hasMessageContainingAll("V1__fields.yml line 6", "strnig")
                .hasCauseInstanceOf(SolrBadRequestException.class);
        assertThat(files.rawSchema()).isEqualTo(before);

        files.file("V1__fields.yml", yaml.formatted(unused, "string"));
        assertThat(versions(files.migrator().migrate())).containsExactly("1");
        assertThat(files.copyRules()).containsExactly("@a -> _text_");
    }

    @Test
    void neverAddsACopyRuleTwice() {
        var files = new Fixture(folder, Server.STANDALONE.shared())
                .file("V1__copy.yml", """
                changes:
                  - add-field: [{name: @a, type: string}, {name: @b, type: strings}]
                  - add-copy-field: {source: @a, dest: [_text_, _text_]}
                """)
                .file("V2__again.yml", "changes: [add-copy-field: {source: @a, dest: [_text_, @b]}]");
        files.migrator().migrate();
        assertThat(files.copyRules()).containsExactlyInAnyOrder("@a -> _text_", "@a -> @b");

        files.file("V3__shorter.yml", "changes: [add-copy-field: {source: @a, dest: @b, maxChars: 5}]");
        assertThat(refusal(files.migrator()::migrate).remedy()).contains("delete-copy-field");
    }

    @ParameterizedTest
    @EnumSource
    void valuesAndRegexGroupsSurviveLaterChanges(Server server) {
        SolrTemplate solr = server.shared();
        var files = new Fixture(folder, solr).file("V1__values.yml", """
                changes:
                  - add-field: {name: @code, type: string, default: 007}
                  - add-field: {name: @rate, type: string, default: 0.0}
                  - add-field: {name: @day, type: string, default: 2025-01-01}
                  - add-field: {name: @env, type: string, default: '${env} \\${taiyo.unset:solr}'}
                  - add-field-type:
                      name: @dates
                      class: solr.TextField
                      similarity: {class: solr.BM25SimilarityFactory, k1: 1.5}
                      analyzer:
                        tokenizer: {name: keyword}
                        filters:
                          - name: patternReplace
                            pattern: (\\d+)-(?<month>\\d+)-(?<env>\\d+)
                            replacement: ${env}.\\${month}.$1
                """).addsField("2");
        files.migrator().placeholders(Map.of("env", "no")::get).migrate();

        Map<String, Map<?, ?>> fields = files.schema().fields();
        Map.of("code", "007", "rate", "0.0", "day", "2025-01-01", "env", "no solr")
                .forEach((field, value) -> assertThat(fields.get(files.named(field)))
                        .isEqualTo(Map.of("name", files.named(field), "type", "string", "default", value)));
        assertThat(solr.execute(SolrRequest.get("analysis/field")
                                .param("analysis.fieldtype", files.named("dates"))
                                .param("analysis.fieldvalue", "2025-07-31"))
                        .toString())
                .contains("text=31.07.2025");
    }

    @ParameterizedTest
    @EnumSource
    void createsFromAConfigSetOnTheClasspathWithASchemaOfItsOwn(Server server) {
        SolrTemplate solr = server.missingCollection();
        SolrTemplate second = server.missingCollection();
        String create = "create: {configset: io/taiyo/migration/configset%s}\n";
        var files = new Fixture(folder, solr).addsField("2");
        assertThat(refusal(files.migrator()::migrate)).hasMessageContainingAll("does not exist", "create:");

        files.file("V1__create.yml", create.formatted(""))
                .file(
                        "V3__second.yml",
                        create.formatted(", field-guessing: true") + "collection: "
                                + second.collectionName().orElseThrow());
        assertThat(files.migrator().plan().pending().get(0).changes())
                .containsExactly("create " + solr.collectionName().orElseThrow());
        assertThat(versions(files.migrator().migrate())).containsExactly("1", "2", "3");

        assertThat(files.schema().fields()).containsOnlyKeys("id", "_version_", files.named("f2"));
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> Fixture.add(solr, Map.of("id", "1", "guessed", "x"), false));
        Fixture.add(second, Map.of("id", "1", "guessed", "x"), false);
        assertThat(new Fixture(folder, second).schema().fields()).containsOnlyKeys("id", "_version_", "guessed");
    }
}
