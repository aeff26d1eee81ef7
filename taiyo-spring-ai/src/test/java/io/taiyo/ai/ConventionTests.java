package io.taiyo.ai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.micrometer.observation.tck.TestObservationRegistry;
import io.taiyo.SolrTemplate;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.VectorStore;

/** What every store of Spring AI does. */
class ConventionTests {

    private final AngleModel model = new AngleModel();

    private final SolrVectorStore.Builder builder = SolrVectorStore.builder(Stores.solr(), model)
            .collectionName("shards_1")
            .initializeSchema(true);

    record Broken() {
        public String getName() {
            throw new UnsupportedOperationException("no name");
        }
    }

    @BeforeEach
    void empty() {
        Stores.ONE_SHARD.empty();
    }

    @Test
    void embedsInTheBatchesOfTheStrategy() {
        List<Document> documents = List.of(new Document("1"), new Document("2"), new Document("3"));

        builder.build().add(documents);
        builder.batchingStrategy(all -> List.of(all.subList(0, 2), all.subList(2, 3)))
                .build()
                .add(documents);

        assertThat(model.calls).containsExactly(List.of("1", "2", "3"), List.of("1", "2"), List.of("3"));
    }

    @Test
    void badMetadataFailsBeforeAnythingIsEmbedded() {
        List<Document> documents = List.of(new Document("1"), new Document("bad", "2", Map.of("k", new Broken())));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.build().add(documents))
                .withMessageContainingAll("'bad'", "Broken", "no name");
        assertThat(model.calls).isEmpty();
    }

    @Test
    void observesEachOperation() {
        TestObservationRegistry registry = TestObservationRegistry.create();
        VectorStore store = builder.observationRegistry(registry).build();

        store.add(List.of(new Document("a", "0", Map.of())));
        store.similaritySearch("0");
        store.delete(List.of("a"));

        assertThat(registry)
                .hasNumberOfObservationsWithNameEqualTo("db.vector.client.operation", 3)
                .hasAnObservation(observation -> observation
                        .hasContextualNameEqualTo("solr query")
                        .hasLowCardinalityKeyValue("db.system", "solr")
                        .hasHighCardinalityKeyValue("db.collection.name", "shards_1")
                        .hasHighCardinalityKeyValue("db.vector.field_name", "embedding")
                        .hasHighCardinalityKeyValue("db.vector.dimension_count", "2")
                        .hasHighCardinalityKeyValue("db.search.similarity_metric", "cosine"));
    }

    @Test
    void aRelaxedCommitLeavesAWriteToTheTemplate() {
        VectorStore store = builder.commit(Commit.none()).build();

        store.add(List.of(new Document("a", "0", Map.of())));
        assertThat(store.similaritySearch("0")).isEmpty();
        store.<SolrTemplate>getNativeClient().orElseThrow().commit(Commit.soft());

        assertThat(store.similaritySearch("0")).hasSize(1);
    }
}
