package io.taiyo.transport;

import static io.taiyo.testing.FakeSolr.OK;
import static io.taiyo.testing.FakeSolr.error;
import static io.taiyo.transport.CredentialsTests.authorizations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrUnauthorizedException;
import io.taiyo.testing.FakeSolr;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class OAuth2Tests {

    private static FakeSolr.Answer token(String value, int seconds) {
        return FakeSolr.json(200, "{\"access_token\":\"" + value + "\",\"expires_in\":" + seconds + "}");
    }

    private static SolrTemplate template(FakeSolr solr, FakeSolr issuer) {
        return solr.builder()
                .header("X-Key", "for-solr-alone")
                .restClient(rest -> rest.defaultHeader("X-Custom", "for-solr-alone"))
                .oauth2(URI.create(issuer.url() + "/token"), "app", "s3cr&t", "read", "write")
                .build();
    }

    @Test
    void fetchesOneTokenForManyCallersAndOneMoreWhenItIsRevoked() throws Exception {
        var valid = new AtomicReference<>("Bearer one");
        FakeSolr.Answer check = (request, exchange) -> (valid.get().equals(request.header("Authorization"))
                        ? OK
                        : error(401, "revoked"))
                .give(request, exchange);
        FakeSolr.Answer slowly = (request, exchange) -> {
            Thread.sleep(200);
            token("one", 3600).give(request, exchange);
        };
        ExecutorService callers = Executors.newFixedThreadPool(16);
        try (var issuer = new FakeSolr(slowly, token("two", 3600));
                var server = new FakeSolr(check);
                var solr = template(server, issuer)) {
            List<Callable<Duration>> pings = Collections.nCopies(32, solr::ping);
            for (String accepted : List.of("Bearer one", "Bearer two")) {
                valid.set(accepted);
                for (Future<Duration> ping : callers.invokeAll(pings)) {
                    assertThat(ping.get()).isPositive();
                }
            }

            assertThat(issuer.requests()).hasSize(2).allSatisfy(request -> {
                assertThat(request.body()).isEqualTo("grant_type=client_credentials&scope=read+write");
                assertThat(request.header("Authorization"))
                        .isEqualTo("Basic " + CredentialsTests.base64("app:s3cr%26t"));
                assertThat(request.header("X-Key")).isNull();
                assertThat(request.header("X-Custom")).isNull();
            });
        } finally {
            callers.shutdownNow();
        }
    }

    @Test
    void renewsBeforeExpiryAndKeepsTheOldTokenWhileTheIssuerIsDown() {
        try (var issuer = new FakeSolr(token("one", 6), error(503, "down"), token("two", 3600));
                var server = new FakeSolr(OK);
                var solr = template(server, issuer)) {
            await().until(() -> solr.ping() != null && authorizations(server).contains("Bearer two"));

            assertThat(issuer.requests()).hasSize(3);
            assertThat(authorizations(server))
                    .startsWith("Bearer one", "Bearer one")
                    .endsWith("Bearer two");
        }
    }

    @Test
    void renewsOnlyOnceAfterA401() {
        try (var issuer = new FakeSolr(token("one", 3600), token("two", 3600));
                var server = new FakeSolr(error(401, "no"));
                var solr = template(server, issuer)) {
            assertThatExceptionOfType(SolrUnauthorizedException.class)
                    .isThrownBy(() -> solr.execute(SolrRequest.post("config")));

            assertThat(authorizations(server)).containsExactly("Bearer one", "Bearer two");
        }
    }

    @Test
    void aLasting401DoesNotFetchATokenForEveryRequest() {
        try (var issuer = new FakeSolr(token("one", 3600), token("two", 3600), token("three", 3600));
                var server = new FakeSolr(error(401, "wrong audience"));
                var solr = template(server, issuer)) {
            for (int i = 0; i < 20; i++) {
                assertThatExceptionOfType(SolrUnauthorizedException.class).isThrownBy(solr::ping);
            }

            assertThat(issuer.requests()).hasSize(2);
            assertThat(server.requests()).hasSize(21);
        }
    }

    @Test
    void aRenewalThatHelpedDoesNotHoldBackTheNext() {
        try (var issuer = new FakeSolr(token("one", 3600), token("two", 3600), token("three", 3600));
                var server = new FakeSolr(error(401, "revoked"), OK, error(401, "revoked"), OK);
                var solr = template(server, issuer)) {
            solr.ping();
            solr.ping();

            assertThat(authorizations(server)).endsWith("Bearer two", "Bearer three");
        }
    }

    @Test
    void aRefusalGivesTheIssuersReasonButNotTheSecret() {
        var refusal = FakeSolr.json(400, "{\"error\":\"invalid_client\",\"error_description\":\"s3cr&t is wrong\"}");
        try (var issuer = new FakeSolr(refusal);
                var server = new FakeSolr(OK);
                var solr = template(server, issuer)) {
            assertThatExceptionOfType(SolrUnauthorizedException.class)
                    .isThrownBy(solr::ping)
                    .withMessageContainingAll("invalid_client ****** is wrong", issuer.url());
            assertThat(server.requests()).isEmpty();
        }
    }
}
