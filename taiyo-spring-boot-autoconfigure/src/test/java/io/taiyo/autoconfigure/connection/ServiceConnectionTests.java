package io.taiyo.autoconfigure.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.SolrConnectionDetails;
import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.SharedSolr;
import io.taiyo.embedded.EmbeddedSolr;
import java.net.URI;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.service.connection.ConnectionDetailsFactories;
import org.springframework.boot.docker.compose.core.ConnectionPorts;
import org.springframework.boot.docker.compose.core.ImageReference;
import org.springframework.boot.docker.compose.core.RunningService;
import org.springframework.boot.docker.compose.service.connection.DockerComposeConnectionSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.testcontainers.service.connection.ServiceConnection;
import org.springframework.boot.testcontainers.service.connection.ServiceConnectionAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.solr.SolrContainer;

/** The containers are mocks that point at the shared Solr, so no Docker engine is asked for anything. */
class ServiceConnectionTests {

    private final ApplicationContextRunner runner = Contexts.taiyo()
            .withConfiguration(AutoConfigurations.of(ServiceConnectionAutoConfiguration.class))
            .withPropertyValues(SharedSolr.properties(SharedSolr.NOTES))
            .withPropertyValues("taiyo.solr.url=");

    @ParameterizedTest
    @ValueSource(classes = {ByType.class, ByDeprecatedType.class, ByName.class})
    void aContainerTakesThePlaceOfTheEmbeddedSolr(Class<?> configuration) {
        runner.withUserConfiguration(configuration).run(context -> {
            assertThat(context).doesNotHaveBean(EmbeddedSolr.class);
            assertThat(context.getBean(SolrTemplate.class).connections().nodes())
                    .isEqualTo(SharedSolr.SERVER.urls());
            assertThat(context.getBean(SolrTemplate.class).ping()).isPositive();
        });
    }

    @ParameterizedTest
    @CsvSource({
        "solr:9.10.1,                  ,     127.0.0.1, http://127.0.0.1:18983/solr",
        "docker.io/library/solr:10,    8000, 127.0.0.1, http://127.0.0.1:18000/solr",
        "apache/solr:10.0.0-slim,      ,     ::1,       http://[::1]:18983/solr",
        "nginx:1.29,                   ,     127.0.0.1,"
    })
    void findsTheSolrAmongComposeServices(String image, String solrPort, String host, String url) {
        ConnectionPorts ports = mock();
        when(ports.get(8983)).thenReturn(18983);
        when(ports.get(8000)).thenReturn(18000);
        RunningService service = mock();
        when(service.image()).thenReturn(ImageReference.of(image));
        when(service.host()).thenReturn(host);
        when(service.ports()).thenReturn(ports);
        when(service.env()).thenReturn(Collections.singletonMap("SOLR_PORT", solrPort));
        DockerComposeConnectionSource source = mock();
        when(source.getRunningService()).thenReturn(service);

        assertThat(new ConnectionDetailsFactories(getClass().getClassLoader())
                        .getConnectionDetails(source, false)
                        .values())
                .flatMap(details -> ((SolrConnectionDetails) details).urls())
                .isEqualTo(Stream.ofNullable(url).toList());
    }

    private static <C extends GenericContainer<?>> C pointingAtSharedSolr(C container) {
        when(container.getHost()).thenReturn("127.0.0.1");
        when(container.getMappedPort(8983))
                .thenReturn(URI.create(SharedSolr.SERVER.url()).getPort());
        return container;
    }

    @Configuration(proxyBeanMethods = false)
    static class ByType {

        @Bean
        @ServiceConnection
        SolrContainer search() {
            return pointingAtSharedSolr(mock(SolrContainer.class));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @SuppressWarnings("deprecation")
    static class ByDeprecatedType {

        @Bean
        @ServiceConnection
        org.testcontainers.containers.SolrContainer search() {
            return pointingAtSharedSolr(mock(org.testcontainers.containers.SolrContainer.class));
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class ByName {

        @Bean
        @ServiceConnection("solr")
        GenericContainer<?> search() {
            return pointingAtSharedSolr(mock(GenericContainer.class));
        }
    }
}
