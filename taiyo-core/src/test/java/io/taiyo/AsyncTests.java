package io.taiyo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import io.taiyo.testing.FakeSolr;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AsyncTests {

    private static final SolrTemplate SOLR = TestSolr.collection(2);

    record Note(String id, Integer views_i) {}

    @Test
    void writesAndSearchesOnTheGivenExecutor() {
        var tasks = new AtomicInteger();
        var async = SOLR.async(task -> {
            tasks.incrementAndGet();
            new Thread(task).start();
        });

        var found = async.add(List.of(new Note("a", 1), new Note("b", 1), new Note("c", 1)))
                .thenCompose(added -> async.update(AtomicUpdate.of("a").increment("views_i", 2)))
                .thenCompose(updated -> async.deleteById("b"))
                .thenCompose(deleted -> async.deleteByQuery(Criteria.is("id", "c"), Commit.soft()))
                .thenCompose(deleted -> async.search(StandardParser.all(), Note.class));

        assertThat(found.join().docs()).containsExactly(new Note("a", 3));
        assertThat(tasks).hasValue(5);
    }

    @Test
    void aFailureCompletesTheFuture() {
        assertThatThrownBy(SOLR.async().search("nope:1", Note.class)::join)
                .hasCauseInstanceOf(SolrBadRequestException.class);
    }

    @Test
    void theCallersObservationIsTheParent() {
        var registry = TestObservationRegistry.create();
        try (var server = new FakeSolr(FakeSolr.OK);
                var solr = server.builder().observationRegistry(registry).build()) {
            Observation parent = Observation.createNotStarted("web", (ObservationRegistry) registry);
            parent.observe(() -> solr.async().ping().join());

            registry.assertThat()
                    .hasObservationWithNameEqualTo("taiyo.solr.requests")
                    .that()
                    .hasParentObservationEqualTo(parent);
        }
    }

    @Test
    void theCallsOfAClosedTemplateFail() {
        var solr = SolrTemplate.builder()
                .url(TestSolr.cloudUrls().get(0))
                .collection("books")
                .build();
        solr.close();

        assertThatThrownBy(solr.async().ping()::join).hasMessageContaining("closed");
    }

    @Test
    void closingLetsCallsThatWereTakenFinish() {
        FakeSolr.Answer slow = (request, exchange) -> {
            Thread.sleep(100);
            FakeSolr.OK.give(request, exchange);
        };
        try (var server = new FakeSolr(slow)) {
            var solr = server.builder().build();
            var commits = Stream.generate(solr.async()::commit).limit(100).toList();
            solr.close();
            assertThat(commits).allSatisfy(commit -> assertThat(commit).isCompleted());
            assertThat(server.requests())
                    .filteredOn(request -> request.uri().getPath().endsWith("/update"))
                    .hasSize(100);
        }
    }
}
