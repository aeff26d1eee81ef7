package io.taiyo.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.document.GeoPoint;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.Criteria;
import io.taiyo.testing.TestSolr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnknownFieldTests {

    @Test
    void theLinesInTheErrorsMakeAMigrationAfterWhichTheValuesComeBack(@TempDir Path migrations) throws IOException {
        String name = TestSolr.uniqueName("strict");
        TestSolr.cloud().collections().create(name, c -> c.fieldGuessing(false));
        SolrTemplate solr = TestSolr.cloud().collection(name);
        Map<String, Object> fields = Map.of(
                "colour",
                "red",
                "summary",
                "A red lamp",
                "it's: odd",
                List.of("a", "b"),
                "stock",
                3L,
                "weight",
                1.5,
                "sold",
                true,
                "listed",
                Instant.EPOCH,
                "shop",
                new GeoPoint(1.5, 2.5),
                "embedding",
                new float[] {1, 2});

        StringBuilder migration = new StringBuilder("changes:");
        fields.forEach((field, value) -> {
            String message = catchThrowableOfType(SolrBadRequestException.class, () -> solr.add(Map.of(field, value)))
                    .getMessage();
            assertThat(message).contains("A migration adds the field");
            migration.append(message.substring(message.indexOf('\n')));
        });
        Files.writeString(migrations.resolve("V1__fields.yml"), migration);
        SolrMigrator.of(solr, migrations.toUri().toString()).migrate();

        SolrDocument stored = solr.get(solr.add(fields, Commit.soft()).id(), SolrDocument.class)
                .orElseThrow();
        fields.forEach((field, value) -> assertThat(
                        value instanceof List ? stored.get(field) : stored.get(field, value.getClass()))
                .isEqualTo(value));
        assertThat(stored.asMap()).containsEntry("summary", "A red lamp").containsEntry("stock", 3);
        assertThat(solr.search("summary:lamp AND weight:[1 TO 2]").numFound()).isEqualTo(1);
    }

    @Test
    void aClassicSchemaGetsItsOwnLineAndTypesFromEveryKindOfWrite() {
        SolrTemplate solr = Topology.LEGACY.solr();
        String id = solr.add(Map.of("title", "lamp")).id();
        String line = "<field name=\"sizes\" type=\"long\" multiValued=\"true\"/>";

        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> solr.update(AtomicUpdate.of(id).add("sizes", 1, 2)))
                .withMessageContainingAll("schema.xml", line);
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> solr.deleteByQuery(Criteria.is("sizes", 1)))
                .withMessageContaining("<field name=\"sizes\"");
        List<BulkFailure> failures = new ArrayList<>();
        try (BulkIndexer indexer = solr.bulk(b -> b.onFailure(failures::add))) {
            indexer.add(Map.of("sizes", List.of(1)));
        }
        assertThat(failures.get(0).cause()).hasMessageContaining(line);
    }
}
