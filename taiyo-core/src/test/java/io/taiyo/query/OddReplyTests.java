package io.taiyo.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrInvalidResponseException;
import io.taiyo.exception.SolrServerException;
import io.taiyo.response.Hit;
import io.taiyo.response.SolrResponse;
import io.taiyo.testing.FakeSolr;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What a real Solr does not show on demand. */
class OddReplyTests {

    private static final String PAGE = """
            {"responseHeader": {"status": 0, "QTime": 3}, "nextCursorMark": "%s",
             "response": {"numFound": 9, "start": 0, "numFoundExact": false, "docs": [{"id": "a", "score": 1}]}}""";

    @Test
    void streamFetchesOnlyThePagesThatAreRead() {
        AtomicInteger pages = new AtomicInteger();
        FakeSolr.Answer endless = (request, exchange) ->
                FakeSolr.json(200, PAGE.formatted(pages.incrementAndGet())).give(request, exchange);
        try (var fake = new FakeSolr(FakeSolr.OK, endless);
                var solr = fake.builder().build()) {
            var stream = solr.stream(StandardParser.all(), SolrDocument.class);
            assertThat(pages).hasValue(0);
            assertThat(stream.limit(3)).hasSize(3);
            assertThat(pages).hasValue(3);
        }
    }

    @Test
    void legsAreSentSideBySide() {
        CountDownLatch arrived = new CountDownLatch(3);
        FakeSolr.Answer together = (request, exchange) -> {
            arrived.countDown();
            boolean all = arrived.await(20, TimeUnit.SECONDS);
            (all ? FakeSolr.json(200, PAGE.formatted("")) : FakeSolr.error(400, "a leg came alone"))
                    .give(request, exchange);
        };
        try (var fake = new FakeSolr(FakeSolr.OK, together);
                var solr = fake.builder().build()) {
            var all = StandardParser.all();
            assertThat(solr.search(HybridQueryParser.of(all, all, all)).hits())
                    .map(Hit::score)
                    .containsExactly(3f / 61);
        }
    }

    @Test
    void entryThatASavedZeroVectorLeavesIsNoHit() {
        var found = search(
                "{\"response\": {\"numFound\": 2, \"docs\": [{\"id\": \"a\", \"score\": 1}, {\"score\": \"-Infinity\"}]}}");
        assertThat(found.hits()).map(Hit::id).containsExactly("a");
        assertThat(found.numFound()).isEqualTo(1);
    }

    @Test
    void lowerBoundIsNotExact() {
        assertThat(search(PAGE.formatted("")).numFoundExact()).isFalse();
    }

    @Test
    void replyThatIsNoSearchResultIsRefused() {
        for (String body : List.of(
                "{}",
                "{\"response\": []}",
                "{\"response\": {\"numFound\": 9223372036854775808}}",
                "{\"response\": {}, \"stats\": {\"stats_fields\": {\"a\": {\"percentiles\": [null, 1.0]}}}}",
                "{\"response\": {}, \"stats\": {\"stats_fields\": {\"a\": {\"mean\": \"Z\"}}}}",
                "{\"response\": {\"docs\": [1]}}",
                "{\"response\": {\"numFound\": \"x\"}}",
                PAGE.substring(0, 150))) {
            assertThatExceptionOfType(SolrInvalidResponseException.class)
                    .as(body)
                    .isThrownBy(() -> search(body));
        }
    }

    @Test
    void hitWithNoKeyIsRefusedWhereAnotherRequestNeedsIt() {
        var all = StandardParser.all();
        try (var fake = new FakeSolr(
                        FakeSolr.SCHEMA, FakeSolr.json(200, PAGE.formatted("").replace("\"id\"", "\"x\"")));
                var solr = fake.builder().build()) {
            for (QueryParser<?> query : List.of(HybridQueryParser.of(all, all), all.moreLikeThis(m -> m.fields("a")))) {
                assertThatExceptionOfType(SolrInvalidResponseException.class)
                        .isThrownBy(() -> solr.search(query))
                        .withMessageContaining("unique key");
            }
        }
    }

    @Test
    void errorAfterTheDocumentsIsNoSuccess() {
        assertThatExceptionOfType(SolrServerException.class)
                .isThrownBy(() -> search("{\"response\": {\"docs\": []}, \"error\": {\"msg\": \"disk\"}}"))
                .withMessageContaining("disk");
    }

    private static SolrResponse<SolrDocument> search(String reply) {
        try (var fake = new FakeSolr(FakeSolr.OK, FakeSolr.json(200, reply));
                var solr = fake.builder().build()) {
            return solr.search(StandardParser.all());
        }
    }
}
