package io.taiyo.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrUnauthorizedException;
import io.taiyo.exception.SolrUnreachableException;
import io.taiyo.testing.FakeSolr;
import io.taiyo.update.Topology;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProxyTests {

    @AfterEach
    void clearTheJvmsProxy() {
        List.of("proxyHost", "proxyPort", "nonProxyHosts", "proxyUser", "proxyPassword")
                .forEach(name -> System.clearProperty("http." + name));
    }

    private static void setTheJvmsProxy(ForwardProxy proxy) {
        System.setProperty("http.proxyHost", "127.0.0.1");
        System.setProperty("http.proxyPort", String.valueOf(proxy.port()));
        // Any other value also exempts loopback.
        System.setProperty("http.nonProxyHosts", "");
    }

    @Test
    void writesAndReadsThroughAProxyForSolrAlone() {
        String id = Topology.newId();
        String url = Topology.STANDALONE.url();
        try (var proxy = new ForwardProxy(URI.create(url).getPort(), "gate:keeper");
                var solr = Topology.STANDALONE
                        .builder()
                        .proxy("127.0.0.1", proxy.port(), "gate", "keeper")
                        .build()) {
            solr.add(Map.of("id", id));

            assertThat(solr.get(id, SolrDocument.class)).isPresent();
            assertThat(proxy.heads()).isNotEmpty().allMatch(head -> head.contains(" " + url + "/"));
        }
    }

    @Test
    void honoursTheJvmsProxyItsCredentialsAndItsExceptions() {
        try (var server = new FakeSolr(FakeSolr.OK);
                var proxy = new ForwardProxy(server.port(), "gate:keeper")) {
            setTheJvmsProxy(proxy);
            System.setProperty("http.proxyUser", "gate");
            System.setProperty("http.proxyPassword", "keeper");
            try (var solr = server.builder().build()) {
                solr.ping();
            }
            System.setProperty("http.nonProxyHosts", "127.*");
            try (var solr = server.builder().build()) {
                solr.ping();
            }

            assertThat(server.requests()).hasSize(2);
            assertThat(proxy.heads()).hasSize(1);
        }
    }

    @Test
    void theTokenIssuerIsNotBehindSolrsProxy() {
        try (var issuer = new FakeSolr(FakeSolr.json(200, "{\"access_token\":\"one\"}"));
                var server = new FakeSolr(FakeSolr.OK);
                var proxy = new ForwardProxy(server.port(), null);
                var solr = server.builder()
                        .proxy("127.0.0.1", proxy.port())
                        .oauth2(URI.create(issuer.url()), "app", "secret")
                        .build()) {
            solr.ping();

            assertThat(issuer.requests()).hasSize(1);
            assertThat(proxy.heads()).hasSize(1).allMatch(head -> head.contains("/books/select"));
        }
    }

    @Test
    void aRefusalNamesTheSettingAndHidesTheCredentials() {
        try (var server = new FakeSolr(FakeSolr.OK);
                var proxy = new ForwardProxy(server.port(), "gate:keeper");
                var solr = server.builder()
                        .proxy("127.0.0.1", proxy.port(), "gate", "hunter2")
                        .build()) {
            assertThatExceptionOfType(SolrUnauthorizedException.class)
                    .isThrownBy(solr::ping)
                    .withMessageContainingAll("407", "taiyo.solr.proxy.username")
                    .withMessageNotContaining(CredentialsTests.base64("gate:hunter2"));
        }
    }

    @Test
    void aProxyThatIsDownIsNamed() {
        var gone = new FakeSolr(FakeSolr.OK);
        gone.close();
        try (var server = new FakeSolr(FakeSolr.OK);
                var solr = server.builder().proxy("127.0.0.1", gone.port()).build()) {
            assertThatExceptionOfType(SolrUnreachableException.class)
                    .isThrownBy(solr::ping)
                    .withMessageContaining("cannot connect through the proxy 127.0.0.1:" + gone.port());
        }
    }

    @Test
    void aUrlForAHostIsRefusedAndNotQuoted() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolrTemplate.builder().proxy("http://app:hunter2@proxy", 3128))
                .withMessageContaining("proxy's host")
                .withMessageNotContaining("hunter2");
    }
}
