package io.taiyo.migration;

import static io.taiyo.migration.Fixture.refusal;
import static io.taiyo.migration.Fixture.versions;
import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.migration.Fixture.Server;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTests {

    @TempDir
    Path folder;

    @BeforeAll
    static void addFields(@TempDir Path folder) {
        new Fixture(folder, Server.CLOUD.shared())
                .file("V1__fields.yml", """
                changes:
                  - add-field-type:
                      - {name: vec, class: solr.DenseVectorField, vectorDimension: 3}
                      - {name: plain, class: solr.StrField}
                      - {name: spare, class: solr.StrField}
                      - {name: words, class: solr.TextField, analyzer: {tokenizer: {name: standard}, filters: [name: lowercase]}}
                  - add-field:
                      - {name: embedding, type: vec}
                      - {name: code, type: string}
                      - {name: label, type: plain, docValues: false}
                      - {name: summary, type: words}
                """)
                .migrator()
                .migrate();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            replace-field: {name: code, type: pint} | 'code' (type from string to pint)
            replace-field: {name: code, type: string, multiValued: true} | 'code' (multiValued from false to true)
            replace-field: {name: code, type: string, docValues: false} | 'code' (docValues from true to false)
            replace-field: {name: code, type: string, indexed: false} | 'code' (indexed from true to false)
            replace-field: {name: summary, type: words, omitNorms: true} | 'summary' (omitNorms from false to true)
            replace-field-type: {name: vec, class: solr.DenseVectorField, vectorDimension: 4} | 'embedding' (vectorDimension from 3 to 4)
            replace-field-type: {name: plain, class: solr.IntPointField} | 'label' (class from StrField to IntPointField)
            replace-field-type: {name: plain, class: solr.StrField, multiValued: true} | 'label' (multiValued from false to true)
            replace-dynamic-field: {name: '*_s', type: pint} | '*_s' (type from string to pint)
            add-field: {name: price_s, type: pint} | 'price_s' (type from string to pint)
            delete-field: {name: code} | deletes the field 'code'
            delete-dynamic-field: {name: '*_s'} | deletes the field '*_s'
            """)
    void refusesBeforeTheFirstChange(String command, String problem) {
        var files = new Fixture(folder, Server.CLOUD.shared())
                .addsField("1")
                .file("V2__harm.yml", "changes:\n  - " + command);
        SolrMigrationException ex = refusal(files.migrator()::migrate);
        assertThat(ex)
                .hasMessageContainingAll("V2__harm.yml line 2", problem, "reindex: true", "allow-destructive: true");
        assertThat(files.migrator().plan().problems()).containsExactly(ex.getMessage());
        assertThat(files.states()).containsExactly("1 PENDING", "2 PENDING");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "replace-field: {name: code, type: string, docValues: true, multiValued: false, stored: false, default: x}",
                "replace-field-type: {name: plain, class: org.apache.solr.schema.StrField, docValues: true, omitNorms: true}",
                "replace-field-type: {name: spare, class: solr.IntPointField}",
                "replace-field-type: {name: vec, class: solr.DenseVectorField, vectorDimension: 3, similarityFunction: EUCLIDEAN}",
                "replace-field-type: {name: words, class: solr.TextField, queryAnalyzer: {tokenizer: {name: keyword}},"
                        + " indexAnalyzer: {filters: [name: lowercase], tokenizer: {name: standard}}}",
                "add-field: {name: price_s, type: string}",
                "add-field: {name: never-used_s, type: pint}",
                "add-dynamic-field: {name: '*_km_s', type: pint}"
            })
    void letsHarmlessChangesPass(String command) {
        MigrationPlan plan = new Fixture(folder, Server.CLOUD.shared())
                .file("V1__fine.yml", "changes:\n  - " + command)
                .migrator()
                .plan();
        assertThat(plan.pending()).hasSize(1);
        assertThat(plan.problems()).isEmpty();
        assertThat(plan.warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void refusesAPatternThatTakesOverFilledFields(Server server) {
        var files = new Fixture(folder, server.shared())
                .file("V1__sizes.yml", "changes: [add-dynamic-field: {name: '*_cm_s', type: pint}]");
        // The document is in one shard, so one of the nodes does not hold it.
        for (String url : server.urls()) {
            try (SolrTemplate node = SolrTemplate.builder()
                    .url(url)
                    .collection(server.shared().collectionName().orElseThrow())
                    .build()) {
                assertThat(refusal(files.migrator(node)::migrate).problem())
                        .contains("'size_cm_s' (type from string to pint)");
            }
        }
    }

    @Test
    void warnsWhenAnAnalyzerChangeNeedsAReindex() {
        var files = new Fixture(folder, Server.STANDALONE.shared()).file("V1__analyzer.yml", """
                changes:
                  - add-field-type: {name: @t, class: solr.TextField, analyzer: {tokenizer: {name: standard}}}
                  - add-field: {name: @a, type: @t}
                  - replace-field-type: {name: @t, class: solr.TextField, analyzer: {tokenizer: {name: keyword}}}
                """);
        MigrationPlan plan = files.migrator().plan();
        assertThat(files.migrator().migrate().warnings())
                .isEqualTo(plan.warnings())
                .singleElement()
                .asString()
                .contains("V1__analyzer.yml line 4", files.named("a"), "Reindex");
    }

    @Test
    void anEmptyCollectionMayChangeButUncommittedDocumentsCount() {
        SolrTemplate solr = Server.STANDALONE.missingCollection();
        var files = new Fixture(folder, solr)
                .file(
                        "V1__create.yml",
                        "create: {configset: 'classpath:io/taiyo/migration/configset'}\nchanges: [add-field: {name: n, type: string}]")
                .file("V2__retype.yml", "changes: [replace-field: {name: n, type: plong}]");
        assertThat(files.migrator().migrate().warnings()).isEmpty();

        Fixture.add(solr, Map.of("id", "1", "n", 1), false);
        files.file("V3__delete.yml", "changes: [delete-field: {name: n}]");
        assertThat(refusal(files.migrator()::migrate).problem()).contains("deletes the field 'n'");

        files.file("V3__delete.yml", "allow-destructive: true\nchanges: [delete-field: {name: n}]");
        MigrationResult result = files.migrator().migrate();
        assertThat(versions(result)).containsExactly("3");
        assertThat(result.warnings()).singleElement().asString().contains("Reindex");
        assertThat(files.schema().fields()).doesNotContainKey("n");
    }
}
