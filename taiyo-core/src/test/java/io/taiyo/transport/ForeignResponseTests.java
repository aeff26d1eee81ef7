package io.taiyo.transport;

import static io.taiyo.testing.FakeSolr.answer;
import static io.taiyo.testing.FakeSolr.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.exception.SolrInvalidResponseException;
import io.taiyo.exception.SolrServerException;
import io.taiyo.testing.FakeSolr;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForeignResponseTests {

    private static final String HALF = "{\"response\":{\"numFound\":2,\"start\":0,\"docs\":[{\"id\":\"1\"}";

    private static SolrException failureOf(FakeSolr.Answer answer) {
        try (var server = new FakeSolr(FakeSolr.SCHEMA, answer);
                var solr = server.builder().maxAttempts(1).build()) {
            var failure = catchThrowableOfType(SolrException.class, () -> solr.search("*:*", SolrDocument.class));
            assertThat(failure.node()).isEqualTo(server.url());
            assertThat(solr.connections().active()).isZero();
            return failure;
        }
    }

    @Test
    void aBodyInAnotherEncodingIsMalformed() {
        byte[] body = {'{', 0, 0, 0, 0, 0, (byte) 0xFF, 0x1F};
        FakeSolr.Answer utf32 = (request, exchange) -> {
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        };
        try (var server = new FakeSolr(utf32);
                var solr = server.builder().build()) {
            assertThatExceptionOfType(SolrInvalidResponseException.class)
                    .isThrownBy(solr::ping)
                    .withMessageContaining("malformed");
        }
    }

    @Test
    void aHandlerThatForcesAnotherFormatIsNamed() {
        try (var server = new FakeSolr(
                        FakeSolr.answer(200, "application/xml", "<?xml version=\"1.0\"?><response/>"),
                        FakeSolr.answer(200, "text/plain", "show({\"response\":{}})"));
                var solr = server.builder().build()) {
            for (String setting : List.of("the invariant wt", "json.wrf")) {
                assertThatExceptionOfType(SolrInvalidResponseException.class)
                        .isThrownBy(solr::ping)
                        .withMessageContaining(setting)
                        .withMessageNotContaining("proxy");
            }
        }
    }

    @Test
    void aRefusalKeepsAReasonThatIsInNoList() {
        String body = "{\"error\":{\"msg\":\"refused\",\"details\":[{\"errorMessages\":\"schema is not editable\"}]}}";
        try (var server = new FakeSolr(FakeSolr.json(400, body));
                var solr = server.builder().build()) {
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(solr::ping)
                    .withMessageContaining("schema is not editable");
        }
    }

    @Test
    void aProxysErrorPageIsQuotedWithoutItsMarkup() {
        var failure = failureOf(
                answer(502, "text/html", "<html><style>p {}</style>\n<h1>502 Bad Gateway</h1>\nnginx</html>"));

        assertThat(failure).isInstanceOf(SolrServerException.class).hasMessageEndingWith("\"502 Bad Gateway nginx\"");
        assertThat(failure.status()).isEqualTo(502);
    }

    @Test
    void aLoginPageWithStatus200IsNoResult() {
        assertThat(failureOf(answer(200, "text/html", "<html><title>Sign in</title></html>")))
                .isInstanceOf(SolrInvalidResponseException.class)
                .hasMessageContaining("Sign in");
    }

    @Test
    void anEmptyBodyIsNoResult() {
        assertThat(failureOf(json(200, "")))
                .isInstanceOf(SolrInvalidResponseException.class)
                .hasMessageContaining("an empty body");
    }

    @Test
    void jsonThatStopsEarlyIsNoResult() {
        for (String body : List.of(HALF, HALF + "]}", HALF + ",{\"id\":\"2")) {
            assertThat(failureOf(json(200, body)))
                    .isInstanceOf(SolrInvalidResponseException.class)
                    .hasMessageContaining("cut off");
        }
    }

    @Test
    void aConnectionThatBreaksInTheBodyIsNoResult() {
        FakeSolr.Answer broken = (request, exchange) -> {
            exchange.sendResponseHeaders(200, 10_000);
            exchange.getResponseBody().write((HALF + " ".repeat(1000)).getBytes(StandardCharsets.UTF_8));
            exchange.getResponseBody().flush();
        };
        assertThat(failureOf(broken))
                .isInstanceOf(SolrInvalidResponseException.class)
                .hasMessageContaining("cut off");
    }

    @Test
    void malformedJsonIsNoResult() {
        assertThat(failureOf(json(200, HALF + "<html>")))
                .isInstanceOf(SolrInvalidResponseException.class)
                .hasMessageContaining("malformed");
    }

    @Test
    void aRedirectIsNotFollowed() {
        try (var elsewhere = new FakeSolr(FakeSolr.OK)) {
            assertThat(failureOf(json(307, "").withHeader("Location", elsewhere.url())))
                    .hasMessageContaining("Redirects are not followed");
            assertThat(elsewhere.requests()).isEmpty();
        }
    }

    @Test
    void aMessageStaysOnOneLine() {
        assertThat(failureOf(FakeSolr.error(400, "bad\\r\\nINFO forged\\u001b[0m"))
                        .solrMessage())
                .isEqualTo("bad INFO forged [0m");
    }

    @Test
    void anErrorWithNoMessageGivesTheStartOfItsTrace() {
        assertThat(failureOf(json(500, "{\"error\":{\"trace\":\"java.lang.NullPointerException\\n\\tat x\"}}")))
                .hasMessageEndingWith("java.lang.NullPointerException");
    }
}
