package io.taiyo.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.taiyo.exception.SolrTimeoutException;
import io.taiyo.response.Hit;
import io.taiyo.testing.TestSolr;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.client.RestClient;

class ResponseTests extends OnEachTopology {

    private static final StandardParser ALL = StandardParser.all();

    @Test
    void hasThePageAndItsPlaceInTheWhole() {
        var found = search(ALL.sort("price desc").start(1).rows(2));
        assertThat(found.status()).isZero();
        assertThat(found.queryTime().toMillis())
                .isEqualTo(((Number) found.header().get("QTime")).longValue());
        assertThat(found.numFound()).isEqualTo(8);
        assertThat(found.numFoundExact()).isTrue();
        assertThat(found.start()).isEqualTo(1);
        assertThat(found.partialResults()).isFalse();
        assertThat(found.docs().get(0))
                .isEqualTo(new Product(
                        "4",
                        "Apple iPod",
                        "A music and video player from Apple.",
                        "electronics",
                        "apple",
                        List.of("music", "video"),
                        150,
                        Instant.parse("2024-03-05T00:00:00Z"),
                        true));
        assertThat(found.hits()).extracting(Hit::id, Hit::score).containsExactly(tuple("4", 1f), tuple("3", 1f));
        assertThat(found).asString().startsWith("SolrResponse{numFound=8, start=1, hits=2");
    }

    @Test
    void whatWasNotAskedForIsEmpty() {
        var found = search(ALL);
        assertThat(List.of(
                        found.highlighting(),
                        found.groups(),
                        found.expanded(),
                        found.moreLikeThis(),
                        found.stats(),
                        found.facets().fields(),
                        found.spellcheck().corrections()))
                .allMatch(Map::isEmpty);
        assertThat(found.extra()).isEqualTo(Map.of("response", Map.of("maxScore", 1.0)));
        assertThat(List.of(
                        found.suggestions(),
                        found.groups("x").groups(),
                        found.facets().field("x").buckets(),
                        found.facets().range("x").buckets(),
                        found.facets().pivot("x"),
                        found.facets().json("x").buckets()))
                .allMatch(List::isEmpty);
    }

    @Test
    void cannotBeChanged() {
        var found = search(ALL.facet(f -> f.fields("brand")).highlight(h -> h.fields("title")));
        List<Runnable> changes = List.of(
                found.docs()::clear,
                found.hits()::clear,
                found.highlighting()::clear,
                found.header()::clear,
                found.facets().fields()::clear,
                found.requests().get(0)::clear);
        assertThat(changes)
                .allSatisfy(
                        change -> assertThatThrownBy(change::run).isInstanceOf(UnsupportedOperationException.class));
    }

    @Test
    void oneLeanRequestIsSent() {
        record Title(String title) {}
        var found = solr.search(StandardParser.of("id:7"), Title.class);
        assertThat(found.hits()).extracting(Hit::id, Hit::doc).containsExactly(tuple("7", new Title("Java Mug")));
        assertThat(found.requests()).hasSize(1);
        assertThat(found.requests().get(0).toSingleValueMap())
                .containsEntry("fl", topology == Topology.LEGACY ? "title,sku,score" : "title,id,score")
                .containsEntry("indent", "false");
        assertThat(found.header()).doesNotContainKey("params");
    }

    @Test
    void requestsAreWhatSolrReceived() {
        var found = search(
                StandardParser.of(Criteria.is("brand", "a+b 100% café ${rows}")).echoParams(EchoParams.EXPLICIT));
        assertThat(found.header().get("params"))
                .asInstanceOf(InstanceOfAssertFactories.MAP)
                .containsAllEntriesOf(found.requests().get(0).toSingleValueMap());
    }

    @Test
    void macrosCanBeTurnedOn() {
        var query = StandardParser.of("brand:\"${maker}\"").param("maker", "apple");
        assertThat(matched(query)).isEmpty();
        assertThat(matched(query.param("expandMacros", true))).isEqualTo("4");
    }

    @Test
    void paramAddsToFiltersAndFollowsANestedParser() {
        assertThat(matched(ALL.filter("brand:acme").param("fq", "category:books")))
                .isEqualTo("1 2");
        assertThat(matched(
                        ALL.filter(StandardParser.of("{!term f=brand v=$maker}").param("maker", "orbit"))))
                .isEqualTo("3 6");
    }

    @Test
    void debuggingInformationIsExtra() {
        var debug = (Map<?, ?>) search(StandardParser.of("title:mug").debug(Debug.QUERY, Debug.TIMING))
                .extra()
                .get("debug");
        assertThat(debug.get("parsedquery")).isEqualTo("title:mug");
        assertThat(debug.get("timing")).isNotNull();
        var other = (Map<?, ?>) search(ALL.explainOther("id:8")).extra().get("debug");
        assertThat(other.get("explainOther")).asString().contains("8=");
    }

    @Test
    void searchThatPassesALimitSaysSo() {
        var late = StandardParser.of("content:s*").timeAllowed(Duration.ZERO).omitHeader(true);
        var found = search(late);
        assertThat(found.partialResults()).isTrue();
        assertThat(found.numFoundExact()).isFalse();
        assertThatExceptionOfType(SolrTimeoutException.class)
                .isThrownBy(() -> solr.count(late))
                .withMessageContaining("partial");
        assertThatExceptionOfType(SolrTimeoutException.class)
                .isThrownBy(() -> solr.stream(late, Product.class).count());
        assertThat(search(HybridQueryParser.of(ALL, late)).partialResults()).isTrue();
    }

    @Test
    void omittedResultsAreStillPartial() {
        TestSolr.assumeAtLeast("9.8");
        var found = search(
                StandardParser.of("content:l*").timeAllowed(Duration.ZERO).partialResults(false));
        assertThat(found.header()).containsEntry("partialResults", "omitted");
        assertThat(found.partialResults()).isTrue();
        assertThat(found.docs()).isEmpty();
    }

    @Test
    void countThatIsCutShortIsNotExact() {
        TestSolr.assumeAtLeast("9.9");
        var found =
                search(StandardParser.of("price:[1 TO 999]").maxHitsAllowed(1).rows(1));
        assertThat(found.numFound()).isLessThan(8);
        assertThat(found.numFoundExact()).isFalse();
    }

    @Test
    void generousLimitsAndTuningChangeNothing() {
        var query = StandardParser.of("brand:acme")
                .timeAllowed(Duration.ofMinutes(1))
                .cpuAllowed(Duration.ofMinutes(1))
                .memAllowed(500)
                .segmentTerminateEarly(false)
                .multiThreaded(false)
                .canCancel(true)
                .queryUuid(UUID.randomUUID().toString())
                .logParamsList("q", "fq")
                .minExactCount(100)
                .writerType(WriterType.XML);
        assertThat(matched(query)).isEqualTo("1 2 7");
    }

    @Test
    void headerCanBeOmitted() {
        var found = search(ALL.omitHeader(true));
        assertThat(found.header()).isEmpty();
        assertThat(found.queryTime()).isZero();
        assertThat(found.docs()).hasSize(8);
    }

    @Test
    void countIgnoresPagingAndComponents() {
        assertThat(solr.count(ALL.filter("inStock:true")
                        .rows(1)
                        .start(3)
                        .group(g -> g.by("brand"))
                        .facet(f -> f.fields("nowhere"))))
                .isEqualTo(6);
    }

    @Test
    void builtParametersWorkFromAnotherClient() {
        String url = TestSolr.cloudUrls().get(0) + "/" + solr.collectionName().orElseThrow() + "/select";
        Function<MultiValueMap<String, String>, String> csv = params -> RestClient.create()
                .post()
                .uri(url)
                .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                .body(params)
                .retrieve()
                .body(String.class)
                .lines()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(',')))
                .collect(Collectors.joining(" "));
        for (QueryParser<?> parser : List.of(
                KnnQueryParser.of("embedding", Catalog.X)
                        .topK(2)
                        .preFilter("category:electronics")
                        .filter("inStock:true"),
                KnnTextToVectorQueryParser.of("embedding", "music").topK(2),
                TermsQueryParser.of("tags", List.of("a,b", "solr")).sort("id asc"),
                GeoFilterQueryParser.of("store", Catalog.HOME, 50).sortByDistance(),
                ExtendedDisMaxQueryParser.ofText("${rows} mug").queryField("title"))) {
            assertThat(csv.apply(
                            parser.fieldList("id").writerType(WriterType.CSV).build(Topology.ENCODER)))
                    .isNotEmpty()
                    .isEqualTo(ranked(parser));
        }
    }
}
