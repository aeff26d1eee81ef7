package io.taiyo.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrCollectionNotFoundException;
import io.taiyo.query.StandardParser;
import io.taiyo.testing.FaultProxy;
import io.taiyo.update.Topology;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"STANDALONE", "TWO_SHARDS"})
class GatewayTests {

    @Parameter
    Topology topology;

    private static UnaryOperator<String> under(String prefix) {
        return path -> path.startsWith(prefix + "/") ? "/solr" + path.substring(prefix.length()) : null;
    }

    private static void writeAndRead(SolrTemplate solr) {
        String id = Topology.newId();
        solr.add(Map.of("id", id));
        assertThat(solr.get(id, SolrDocument.class)).isPresent();
    }

    @Test
    void keepsWhatFollowsSolrInAGatewaysPathAndAsksOnce() {
        try (var gateway = new FaultProxy(topology.url(), under("/solr/eu"));
                var solr = topology.builder().url(gateway.url() + "/eu").build()) {
            assertThat(solr.collections().list()).contains(topology.collection());
            writeAndRead(solr);

            assertThat(solr.connections().nodes()).containsExactly(gateway.url() + "/eu");
            assertThat(gateway.requests())
                    .allMatch(request -> request.uri().getPath().startsWith("/solr/eu/"))
                    .filteredOn(request -> request.uri().getPath().endsWith("/info/key"))
                    .hasSize(1);
        }
    }

    @Test
    void takesTheCollectionOffTheEndOfAGatewaysPath() {
        try (var gateway = new FaultProxy(topology.url(), under("/solr/eu/west"));
                var solr = topology.builder()
                        .url(gateway.url() + "/eu/west/" + topology.collection())
                        .build()) {
            writeAndRead(solr);
        }
    }

    @Test
    void neverAsksTheSolrBehindTheShorterPathForACollectionThatIsMissing() {
        UnaryOperator<String> twoClusters = path -> path.startsWith("/solr/eu/")
                ? path.replace("/eu/", "/").replace(topology.collection(), "absent")
                : path;
        try (var gateway = new FaultProxy(topology.url(), twoClusters);
                var solr = topology.builder().url(gateway.url() + "/eu").build()) {
            assertThatExceptionOfType(SolrBadRequestException.class).isThrownBy(solr::ping);
            assertThatExceptionOfType(SolrCollectionNotFoundException.class)
                    .isThrownBy(solr.collection("absent")::ping)
                    .withMessageContaining("/solr/eu");
        }
    }

    @Test
    void aPastedCollectionStillGivesWayToTheOneThatIsSet() {
        try (var proxy = new FaultProxy(topology.url());
                var solr = topology.builder().url(proxy.url() + "/books").build();
                var view = SolrTemplate.builder().url(proxy.url() + "/books").build()) {
            writeAndRead(solr);
            writeAndRead(solr);

            assertThat(solr.connections().nodes()).containsExactly(proxy.url());
            assertThat(proxy.requests())
                    .filteredOn(request -> request.uri().getPath().startsWith("/solr/books/"))
                    .hasSize(2);
            writeAndRead(view.collection(topology.collection()));
        }
    }

    @Test
    void aGatewayThatPassesOnlySearchesIsNamedWhenAnythingElseIsAsked() {
        UnaryOperator<String> searches =
                path -> path.endsWith("/select") ? under("/solr/eu").apply(path) : null;
        try (var gateway = new FaultProxy(topology.url(), searches);
                var solr = topology.builder().url(gateway.url() + "/eu").build()) {
            assertThat(solr.count(StandardParser.of("id:nothing"))).isZero();
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> solr.add(Map.of("id", "1")))
                    .withMessageContainingAll("answers /select, but not /update", "gateway");
            assertThatExceptionOfType(SolrCollectionNotFoundException.class)
                    .isThrownBy(() -> solr.collection("absent").count(StandardParser.all()));
        }
    }
}
