package io.taiyo.autoconfigure.ai;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.taiyo.SolrTemplate;
import io.taiyo.ai.SolrVectorStore;
import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.SharedSolr;
import io.taiyo.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.BatchingStrategy;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.SimpleVectorStore;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.observation.DefaultVectorStoreObservationConvention;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationConvention;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class VectorStoreAutoConfigurationTests {

    private final List<List<String>> calls = new ArrayList<>();

    private final ApplicationContextRunner withoutModel = Contexts.taiyo()
            .withConfiguration(AutoConfigurations.of(SolrVectorStoreAutoConfiguration.class))
            .withPropertyValues(SharedSolr.properties(SharedSolr.NOTES));

    private final ApplicationContextRunner runner = withoutModel.withBean(EmbeddingModel.class, ByLength::new);

    @Test
    void thePropertiesAndTheBeansShapeTheStore() {
        List<String> observed = new ArrayList<>();
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler((Recorder) context -> observed.add(context.getName()));
        ApplicationContextRunner configured = runner.withPropertyValues(
                "spring.ai.vectorstore.type=solr",
                "spring.ai.vectorstore.solr.collection-name=passages",
                "spring.ai.vectorstore.solr.content-field-name=body",
                "spring.ai.vectorstore.solr.embedding-field-name=direction");
        SearchRequest request = SearchRequest.builder().query("zebra").topK(1).build();

        configured
                .withPropertyValues(
                        "spring.ai.vectorstore.solr.initialize-schema=true", "spring.ai.vectorstore.solr.hybrid=true")
                .withBean(ObservationRegistry.class, () -> registry)
                .withBean(
                        VectorStoreObservationConvention.class,
                        () -> new DefaultVectorStoreObservationConvention("own"))
                .withBean(
                        BatchingStrategy.class,
                        () -> all -> all.stream().map(List::of).toList())
                .run(context -> {
                    Schema schema =
                            SharedSolr.ADMIN.collection("passages").schema().read();
                    assertThat(schema.field("body")).isPresent();
                    assertThat(schema.field("direction")).isPresent();
                    VectorStore store = context.getBean(VectorStore.class);

                    store.add(List.of(
                            new Document("near", "horse", Map.of()), new Document("word", "a young zebra", Map.of())));

                    assertThat(store.similaritySearch(request))
                            .extracting(Document::getId)
                            .containsExactly("word");
                    assertThat(calls).contains(List.of("horse"), List.of("a young zebra"));
                    assertThat(observed).contains("own");
                });
        // This user may not read the schema.
        configured
                .withPropertyValues("taiyo.solr.auth.username=reader")
                .run(context -> assertThat(context.getBean(VectorStore.class).similaritySearch(request))
                        .extracting(Document::getId)
                        .containsExactly("near"));
    }

    @Test
    void byDefaultItTakesTheTemplatesCollectionAndChangesNothing() {
        runner.run(context -> {
            SolrTemplate solr = context.getBean(SolrVectorStore.class)
                    .<SolrTemplate>getNativeClient()
                    .orElseThrow();

            assertThat(solr.collectionName()).contains(SharedSolr.NOTES);
            assertThat(solr.schema().read().field("metadata_json_v1")).isEmpty();
            assertThat(calls).isEmpty();
        });
    }

    @Test
    void backsOff() {
        for (ApplicationContextRunner each : List.of(
                withoutModel,
                runner.withPropertyValues("spring.ai.vectorstore.type=pgvector"),
                runner.withClassLoader(new FilteredClassLoader(SolrVectorStore.class)),
                runner.withBean(
                        VectorStore.class,
                        () -> SimpleVectorStore.builder(new ByLength()).build()))) {
            each.run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(SolrVectorStore.class));
        }
    }

    private interface Recorder extends ObservationHandler<Observation.Context> {

        void record(Observation.Context context);

        @Override
        default void onStop(Observation.Context context) {
            record(context);
        }

        @Override
        default boolean supportsContext(Observation.Context context) {
            return true;
        }
    }

    private final class ByLength implements EmbeddingModel {

        @Override
        public EmbeddingResponse call(EmbeddingRequest request) {
            calls.add(request.getInstructions());
            return new EmbeddingResponse(request.getInstructions().stream()
                    .map(text -> new Embedding(new float[] {5, text.length()}, 0))
                    .toList());
        }

        @Override
        public float[] embed(Document document) {
            return embed(document.getText());
        }
    }
}
