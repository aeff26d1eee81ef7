package io.taiyo.document;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import io.taiyo.testing.LegacySolr;
import io.taiyo.update.Commit;
import io.taiyo.update.Topology;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.DeserializationFeature;

class RoundTripTests {

    @Provide
    Arbitrary<List<Specimen>> specimens() {
        return Specimen.arbitrary().list().ofSize(25);
    }

    @Property(tries = 8, seed = "4", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void whatIsWrittenReadsBackEqual(@ForAll("specimens") List<Specimen> written) {
        for (Topology topology : Topology.modern()) {
            SolrTemplate solr = topology.solr();
            List<String> ids = solr.add(written, Commit.soft()).ids();

            List<Specimen> found =
                    solr
                            .search(StandardParser.of(Criteria.in("id", ids)).rows(ids.size()), Specimen.class)
                            .docs()
                            .stream()
                            .sorted(Comparator.comparing(specimen -> ids.indexOf(specimen.id())))
                            .toList();

            for (List<Specimen> read : List.of(found, solr.getAll(ids, Specimen.class))) {
                assertThat(read).extracting(Specimen::id).isEqualTo(ids);
                assertThat(read)
                        .usingRecursiveComparison()
                        .withEqualsForType(Double::equals, Double.class)
                        .ignoringFields("id")
                        .ignoringCollectionOrderInFields("tags")
                        .isEqualTo(written);
            }
        }
    }

    @Property(tries = 2, seed = "5", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void valuesReadBackEqualFromTheFieldTypesOfAnOldSchema(@ForAll("specimens") List<Specimen> written) {
        @JsonIgnoreProperties({"parts", "cover"})
        class Childless {}
        var builder = Topology.LEGACY.builder().mapper(mapper -> {
            LegacySolr.idAsKey(mapper);
            mapper.addMixIn(Specimen.class, Childless.class);
        });
        try (SolrTemplate solr = builder.build()) {
            assertThat(solr.getAll(solr.add(written, Commit.soft()).ids(), Specimen.class))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .ignoringFields("id", "parts", "cover")
                    .ignoringCollectionOrderInFields("tags")
                    .isEqualTo(written);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aGetReadsFieldsWhoseNamesAFieldListWouldMisread(Topology topology) {
        record Sales(
                String id,
                @JsonProperty("2024_sales_i") int sales,
                @JsonProperty("unit-price_i") int price,
                @DynamicFields("top-*") Map<String, String> best) {}
        var written = new Sales(Topology.newId(), 7, 3, Map.of("top-1_s", "lamp"));

        topology.solr().add(written);

        assertThat(topology.solr().get(written.id(), Sales.class)).contains(written);
    }

    @Test
    void solrKeepsMillisecondsNoZoneNoEmptyTextAndADoublesWorthOfDigits() {
        record Lossy(
                String id,
                @JsonProperty("at_dt") OffsetDateTime at,
                @JsonProperty("note_s") String note,
                @JsonProperty("price_d") BigDecimal price) {}
        SolrTemplate solr = Topology.STANDALONE.solr();
        var written = new Lossy(
                Topology.newId(),
                OffsetDateTime.parse("2025-01-01T02:00:00.123456789+02:00"),
                "",
                new BigDecimal("19.9000000000000000001"));

        solr.add(written);

        OffsetDateTime utc = Instant.parse("2025-01-01T00:00:00.123Z").atOffset(ZoneOffset.UTC);
        assertThat(solr.get(written.id(), Lossy.class))
                .contains(new Lossy(written.id(), utc, null, new BigDecimal("19.9")));
    }

    @ParameterizedTest
    @EnumSource
    void aTypeIsGivenItsScoreAndVersionAndCanBeWrittenBack(Topology topology) {
        record Scored(
                String id,
                String title,
                float score,
                @JsonProperty("_version_") long version) {}
        SolrTemplate solr = topology.solr();
        String id = solr.add(new Scored(null, "first", 0, 0), Commit.soft()).id();

        var hit = solr.search(StandardParser.of(Criteria.is(topology.key(), id)), Scored.class)
                .hits()
                .get(0);
        solr.add(new Scored(id, "second", hit.doc().score(), hit.doc().version()));

        assertThat(hit.doc().score()).isPositive().isEqualTo(hit.score());
        assertThat(solr.get(id, Scored.class).orElseThrow().version())
                .isGreaterThan(hit.doc().version());
        assertThat(solr.get(id, SolrDocument.class).orElseThrow().asMap())
                .containsEntry("title", "second")
                .doesNotContainKey("score");
    }

    @ParameterizedTest
    @MethodSource("io.taiyo.update.Topology#modern")
    void anUntypedDocumentKeepsItsChildrenThroughReadChangeAndWrite(Topology topology) {
        SolrTemplate solr = topology.solr();
        var child = new SolrDocument().set("title", "child");
        String id = solr.add(new SolrDocument().set("parts", List.of(child)), Commit.soft())
                .id();

        solr.add(solr.get(id, SolrDocument.class).orElseThrow().set("title", "changed"), Commit.soft());

        SolrDocument read = solr.get(id, SolrDocument.class).orElseThrow();
        assertThat(read.get("title")).isEqualTo("changed");
        assertThat(read.getAll("parts", SolrDocument.class))
                .extracting(part -> part.get("title"))
                .containsExactly("child");
    }

    @Test
    void aCopyUnderANewIdLeavesTheOriginal() {
        SolrTemplate solr = Topology.STANDALONE.solr();
        String original = solr.add(Map.of("title", "original")).id();

        String copy = solr.add(Map.of("title", "copy", "_root_", original), Commit.soft())
                .id();

        assertThat(solr.count(StandardParser.of(Criteria.in("id", List.of(original, copy)))))
                .isEqualTo(2);
    }

    @Test
    void aTypedSearchIsSentOnlyTheFieldsOfItsType() {
        record Titled(String title, @DynamicFields("*_i") Map<String, Integer> counts) {}
        String id = Topology.STANDALONE
                .solr()
                .add(Map.of("title", "t", "body", "long", "n_i", 1), Commit.soft())
                .id();

        // A field that Solr sent and the type lacks would fail this mapper.
        try (SolrTemplate strict = Topology.STANDALONE
                .builder()
                .mapper(mapper -> mapper.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES))
                .build()) {
            assertThat(strict.search(StandardParser.of(Criteria.is("id", id)), Titled.class)
                            .docs())
                    .containsExactly(new Titled("t", Map.of("n_i", 1)));
        }
    }
}
