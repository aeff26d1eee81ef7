package io.taiyo.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.StubServer;
import io.taiyo.exception.SolrException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.actuate.context.properties.ConfigurationPropertiesReportEndpoint;
import org.springframework.boot.actuate.env.EnvironmentEndpoint;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import tools.jackson.databind.json.JsonMapper;

@ExtendWith(OutputCaptureExtension.class)
class SecurityPropertiesTests {

    private final StubServer stub = new StubServer();
    private final ApplicationContextRunner runner = Contexts.taiyo().withPropertyValues(stub.properties());

    @AfterEach
    void stop() {
        stub.close();
    }

    @Test
    void sendsATokenAndHeaders() {
        runner.withPropertyValues(
                        "taiyo.solr.auth.token=fixed", "taiyo.solr.auth.username=", "taiyo.solr.headers.X-Tenant=acme")
                .run(SecurityPropertiesTests::ping);
        assertThat(stub.lastHeader("Authorization")).isEqualTo("Bearer fixed");
        assertThat(stub.lastHeader("X-Tenant")).isEqualTo("acme");
    }

    @Test
    void goesThroughAProxyAndAsksForGzip() {
        runner.withPropertyValues(
                        "taiyo.solr.url=http://127.0.0.1:" + stub.port() + "/behind",
                        "taiyo.solr.compression=true",
                        "taiyo.solr.proxy.host=127.0.0.1",
                        "taiyo.solr.proxy.port=" + stub.port(),
                        "taiyo.solr.proxy.username=app",
                        "taiyo.solr.proxy.password=secret")
                .run(SecurityPropertiesTests::ping);
        assertThat(stub.requests.get(0).target()).startsWith("http://127.0.0.1:" + stub.port() + "/behind/notes/");
        assertThat(stub.lastHeader("Proxy-Authorization")).isEqualTo("Basic YXBwOnNlY3JldA==");
        assertThat(stub.lastHeader("Accept-Encoding")).isEqualTo("gzip");
    }

    @Test
    void fetchesAnOAuth2Token() {
        runner.withPropertyValues(
                        "taiyo.solr.auth.oauth2.token-uri=http://127.0.0.1:" + stub.port() + "/token",
                        "taiyo.solr.auth.oauth2.client-id=app",
                        "taiyo.solr.auth.oauth2.client-secret=secret",
                        "taiyo.solr.auth.oauth2.scopes=read,write")
                .run(SecurityPropertiesTests::ping);
        StubServer.Request grant = stub.requests.get(0);
        assertThat(grant.headers().getFirst("Authorization")).isEqualTo("Basic YXBwOnNlY3JldA==");
        assertThat(grant.body()).containsPattern("scope=read(\\+|%20)write");
        assertThat(stub.lastHeader("Authorization")).isEqualTo("Bearer issued");
    }

    @Test
    void trustsAndPresentsTheCertificateOfABundleAndFollowsItsRenewal(@TempDir Path temp, CapturedOutput output)
            throws Exception {
        Path store = selfSigned(temp);
        String bundle = "spring.ssl.bundle.jks.solr.";
        ApplicationContextRunner trusting = runner.withPropertyValues(
                "taiyo.solr.ssl.bundle=solr",
                "taiyo.solr.retry.max-attempts=1",
                bundle + "truststore.location=" + store.toUri(),
                bundle + "truststore.password=changeit");
        ApplicationContextRunner presenting = trusting.withPropertyValues(
                bundle + "keystore.location=" + store.toUri(), bundle + "keystore.password=changeit");
        var withKey = new AtomicReference<SslBundle>();
        presenting.run(context -> withKey.set(context.getBean(SslBundles.class).getBundle("solr")));
        assertThat(output).contains("requests to it are not encrypted");

        try (var tls = new StubServer(withKey.get().createSslContext())) {
            trusting.withPropertyValues(tls.properties()).run(SecurityPropertiesTests::assertRefused);
            presenting
                    .withPropertyValues(tls.properties())
                    .withPropertyValues(bundle + "options.enabled-protocols=TLSv1.2")
                    .run(SecurityPropertiesTests::assertRefused);
            presenting.withPropertyValues(tls.properties()).run(SecurityPropertiesTests::ping);
            assertThat(tls.requests).hasSize(1);

            trusting.withPropertyValues(tls.properties()).run(context -> {
                assertRefused(context);
                context.getBean(SslBundleRegistry.class).updateBundle("solr", withKey.get());
                ping(context);
            });
        }
    }

    @Test
    void endpointsThatShowValuesMaskTheSecrets() {
        Map<String, Object> variables = Map.of("TAIYO_SOLR_AUTH_PASSWORD", "s3cret");
        Contexts.actuator()
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addLast(new SystemEnvironmentPropertySource("test-systemEnvironment", variables)))
                .withPropertyValues(
                        "management.endpoint.env.show-values=always",
                        "management.endpoint.configprops.show-values=always",
                        "taiyo.solr.url=" + stub.url().replace("//", "//app:s3cret@"),
                        "taiyo.solr.auth.username=visible-user",
                        "taiyo.solr.headers.X-Key=s3cret",
                        "taiyo.solr.proxy.password=s3cret",
                        "archive.url=" + stub.url(),
                        "archive.auth.token=s3cret")
                .run(context -> {
                    context.getBean(SolrTemplateFactory.class).builder("archive");
                    List<Object> views = List.of(
                            context.getBean(EnvironmentEndpoint.class).environment("(?i)(taiyo|archive).*"),
                            context.getBean(ConfigurationPropertiesReportEndpoint.class)
                                    .configurationPropertiesWithPrefix("taiyo.solr"));
                    for (Object view : views) {
                        assertThat(JsonMapper.shared().writeValueAsString(view))
                                .contains("visible-user")
                                .doesNotContain("s3cret");
                    }
                    SolrProperties properties = context.getBean(SolrProperties.class);
                    assertThat(properties + " " + properties.auth() + " " + context.getBean(SolrTemplate.class))
                            .doesNotContain("s3cret");
                });
    }

    private static void ping(AssertableApplicationContext context) {
        context.getBean(SolrTemplate.class).ping();
    }

    private static void assertRefused(AssertableApplicationContext context) {
        assertThatExceptionOfType(SolrException.class).isThrownBy(context.getBean(SolrTemplate.class)::ping);
    }

    private static Path selfSigned(Path folder) throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of(
                "-genkeypair -keyalg EC -dname CN=solr -ext san=ip:127.0.0.1 -storepass changeit -keystore solr.p12"
                        .split(" ")));
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        return folder.resolve("solr.p12");
    }
}
