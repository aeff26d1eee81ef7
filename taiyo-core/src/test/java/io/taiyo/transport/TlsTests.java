package io.taiyo.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.taiyo.SolrTemplate;
import io.taiyo.SolrTemplateBuilder;
import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrUnauthorizedException;
import io.taiyo.exception.SolrUnreachableException;
import io.taiyo.testing.FakeSolr;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTests {

    private static final String PASSWORD = "changeit";

    @TempDir
    static Path folder;

    private static Path file;
    private static SSLContext withCertificate;
    private static SSLContext trustOnly;

    @AutoClose
    private static FakeSolr server;

    @BeforeAll
    static void startAServerThatDemandsAClientCertificate() throws Exception {
        file = folder.resolve("keys.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        keytool.addAll(List.of("-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1".split(" ")));
        keytool.addAll(List.of("-storepass", PASSWORD, "-keystore", file.toString()));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();

        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        var keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, PASSWORD.toCharArray());
        var trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        withCertificate = SSLContext.getInstance("TLS");
        withCertificate.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        trustOnly = SSLContext.getInstance("TLS");
        trustOnly.init(null, trust.getTrustManagers(), null);

        HttpsServer https = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        https.setHttpsConfigurator(new HttpsConfigurator(withCertificate) {
            @Override
            public void configure(HttpsParameters parameters) {
                var ssl = getSSLContext().getDefaultSSLParameters();
                ssl.setNeedClientAuth(true);
                parameters.setSSLParameters(ssl);
            }
        });
        server = new FakeSolr(https, FakeSolr.OK);
    }

    private static SolrTemplateBuilder at(String host) {
        return server.builder().url("https://" + host + ":" + server.port());
    }

    @Test
    void presentsItsCertificateAndReusesTheConnection() {
        try (var solr = at("127.0.0.1").ssl(withCertificate).build()) {
            solr.ping();

            assertThat(solr.execute(SolrRequest.post("config"))).containsEntry("status", "OK");
            assertThat(solr.connections().idle()).isEqualTo(1);
        }
    }

    @Test
    void isTurnedAwayWithoutACertificate() {
        try (var solr = at("127.0.0.1").ssl(trustOnly).build()) {
            assertThatExceptionOfType(SolrUnreachableException.class)
                    .isThrownBy(solr::ping)
                    .withMessageContainingAll("TLS", "certificate", "taiyo.solr.ssl.bundle");
        }
    }

    @Test
    void presentsTheJvmsKeyStoreWhenNothingElseIsSet() throws Exception {
        String trust = "-Djavax.net.ssl.trustStore=" + file + " -Djavax.net.ssl.trustStorePassword=" + PASSWORD;

        assertThat(pingInAnotherJvm(trust + " " + trust.replace("trust", "key")))
                .isEqualTo("answered");
        assertThat(pingInAnotherJvm("-Djavax.net.ssl.keyStore=" + file + " -Djavax.net.ssl.keyStorePassword=wrong"))
                .contains("TLS failed", "javax.net.ssl.* cannot be read", "password");
    }

    private static String pingInAnotherJvm(String properties) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(properties.split(" (?=-D)")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Client.class.getName()));
        command.add("https://127.0.0.1:" + server.port());
        Process client = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    static final class Client {

        public static void main(String[] args) {
            try (var solr =
                    SolrTemplate.builder().url(args[0]).collection("books").build()) {
                solr.ping();
                System.out.println("answered");
            }
        }
    }

    @Test
    void renewedCertificatesReplaceThePooledConnections() {
        var certificates = new AtomicReference<>(withCertificate);
        try (var solr =
                at("127.0.0.1").ssl(certificates::get, new SSLParameters()).build()) {
            solr.ping();

            certificates.set(trustOnly);
            assertThatExceptionOfType(SolrUnreachableException.class).isThrownBy(solr::ping);
            certificates.set(withCertificate);
            assertThat(solr.ping()).isPositive();
        }
    }

    @Test
    void tunnelsThroughAProxyThatSeesNoCredentialsButItsOwn() {
        try (var proxy = new ForwardProxy(server.port(), "gate:keeper");
                var solr = at("127.0.0.1")
                        .ssl(withCertificate)
                        .basicAuth("app", "secret")
                        .proxy("127.0.0.1", proxy.port(), "gate", "keeper")
                        .build();
                var stranger = at("127.0.0.1").proxy("127.0.0.1", proxy.port()).build()) {
            solr.ping();
            solr.execute(SolrRequest.post("config").json("{}"));

            assertThat(proxy.heads())
                    .singleElement(STRING)
                    .startsWith("CONNECT 127.0.0.1:" + server.port() + " HTTP/1.1")
                    .doesNotContain("\nAuthorization");
            assertThat(server.requests()).allMatch(request -> request.header("Proxy-Authorization") == null);
            assertThatExceptionOfType(SolrUnauthorizedException.class)
                    .isThrownBy(stranger::ping)
                    .withMessageContainingAll("407", "taiyo.solr.proxy.username");
        }
    }

    @Test
    void refusesAnUntrustedServerAndAWrongHostName() {
        for (var builder : List.of(at("127.0.0.1"), at("localhost").ssl(withCertificate))) {
            try (var solr = builder.build()) {
                assertThatExceptionOfType(SolrUnreachableException.class)
                        .isThrownBy(solr::ping)
                        .withMessageContaining("TLS failed");
            }
        }
    }
}
