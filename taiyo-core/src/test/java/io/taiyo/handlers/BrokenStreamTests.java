package io.taiyo.handlers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrException;
import io.taiyo.query.StandardParser;
import io.taiyo.testing.FakeSolr;
import io.taiyo.testing.FakeSolr.Answer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The endings that Solr gives a stream when it fails, or a network does, but not on demand. */
class BrokenStreamTests {

    private static final String EXPORT = "{\"responseHeader\":{\"status\":0},\"response\":{\"numFound\":3,\"docs\":[";
    private static final String TUPLES = "{\"result-set\":{\"docs\":[";
    private static final String TWO = "{\"id\":\"a\"},{\"id\":\"b\",\"pad\":\"" + "x".repeat(1000) + "\"}";

    private static FakeSolr solrThatStreams(Answer stream) {
        return new FakeSolr((request, exchange) -> {
            String path = request.uri().getPath();
            (path.endsWith("/export") || path.endsWith("/stream") ? stream : FakeSolr.SCHEMA).give(request, exchange);
        });
    }

    private static Stream<SolrDocument> export(SolrTemplate solr) {
        return solr.export(StandardParser.all().fieldList("id"), SolrDocument.class);
    }

    private static void assertFailsAfterTwo(SolrTemplate solr, Stream<SolrDocument> stream) {
        Iterator<SolrDocument> documents = stream.iterator();
        assertThat(documents.next().get("id")).isEqualTo("a");
        assertThat(documents.next().get("id")).isEqualTo("b");
        assertThatExceptionOfType(SolrException.class).isThrownBy(documents::hasNext);
        assertThatIllegalStateException().isThrownBy(documents::hasNext);
        assertThat(solr.connections().active()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "]}}",
                "",
                ",{\"id\":\"c",
                ",{\"EXCEPTION\":\"disk\"}]}}",
                ",{\"EXCEPTION\":null,\"EOF\":true}]}}"
            })
    void anExportNeverEndsShort(String ending) {
        try (FakeSolr fake = solrThatStreams(FakeSolr.json(200, EXPORT + TWO + ending));
                SolrTemplate solr = fake.builder().build()) {
            assertFailsAfterTwo(solr, export(solr));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"]}}", "", ",{\"EOF\":true", ",{\"EOF\":true,\"EXCEPTION\":null}]}}"})
    void anExpressionNeverEndsShort(String ending) {
        try (FakeSolr fake = solrThatStreams(FakeSolr.json(200, TUPLES + TWO + ending));
                SolrTemplate solr = fake.builder().build()) {
            assertFailsAfterTwo(solr, solr.streamExpression("echo(a)"));
        }
    }

    @Test
    void anExpressionIsNotSentTwiceAsItMayWrite() {
        try (FakeSolr fake = solrThatStreams(FakeSolr.HANG_UP);
                SolrTemplate solr = fake.builder().build()) {
            assertThatExceptionOfType(SolrException.class)
                    .isThrownBy(() ->
                            solr.streamExpression("update(books, tuple(id=1))").toList())
                    .matches(SolrException::outcomeUnknown);
            assertThat(fake.requests())
                    .filteredOn(request -> request.uri().getPath().endsWith("/stream"))
                    .hasSize(1);
        }
    }

    @Test
    void anEndlessExportIsReadAsItArrives() {
        Answer endless = (request, exchange) -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(EXPORT.getBytes(StandardCharsets.UTF_8));
            while (!Thread.interrupted()) {
                exchange.getResponseBody().write((TWO + ",").getBytes(StandardCharsets.UTF_8));
            }
        };
        try (FakeSolr fake = solrThatStreams(endless);
                SolrTemplate solr = fake.builder().build();
                Stream<SolrDocument> documents = export(solr)) {
            assertThat(documents.skip(10_001).findFirst().orElseThrow().get("id"))
                    .isEqualTo("b");
        }
    }
}
