package io.taiyo.ai;

import static io.taiyo.ai.Stores.everything;
import static io.taiyo.ai.Stores.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.taiyo.SolrTemplate;
import io.taiyo.exception.SolrCollectionNotFoundException;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.schema.SimilarityFunction;
import io.taiyo.schema.SolrField;
import io.taiyo.schema.SolrFieldType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.VectorStore;

class SchemaTests {

    private static final List<Document> ONE = List.of(new Document("a", "0", Map.of("k", 1)));

    @Test
    void racingInstancesMakeOneCollection() throws Exception {
        List<Callable<VectorStore>> instances = IntStream.range(0, 4)
                .<Callable<VectorStore>>mapToObj(i -> () -> {
                    SolrVectorStore store = SolrVectorStore.builder(Stores.solr(), new AngleModel(3072))
                            .initializeSchema(true)
                            .build();
                    store.afterPropertiesSet();
                    store.add(List.of(new Document("d" + i, "" + i, Map.of())));
                    return store;
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(instances.size());
        try {
            for (Future<VectorStore> instance : threads.invokeAll(instances)) {
                assertThat(ids(everything(instance.get()))).containsExactly("d0", "d1", "d2", "d3");
            }
        } finally {
            threads.shutdown();
        }
        assertThat(Stores.solr().collections().list()).contains("vector_store");
    }

    @Test
    void aModelOfAnotherDimensionIsAnErrorThatNamesBoth() {
        Stores.ONE_SHARD.empty().afterPropertiesSet();
        var other = SolrVectorStore.builder(Stores.ONE_SHARD.collection(), new AngleModel(3));
        VectorStore store = other.build();

        for (Runnable use : List.<Runnable>of(
                () -> store.add(ONE),
                () -> store.similaritySearch("0"),
                other.initializeSchema(true).build()::afterPropertiesSet)) {
            assertThatIllegalStateException()
                    .isThrownBy(use::run)
                    .withMessageContainingAll("'embedding'", "'shards_1'", "2 dimensions", "makes 3");
        }
    }

    @Test
    void withoutInitializeSchemaTheErrorGivesTheMigration(@TempDir Path folder) throws Exception {
        SolrTemplate solr = Stores.solr().collection("migrated");
        var builder = SolrVectorStore.builder(solr, new AngleModel()).contentFieldName("body");
        VectorStore store = builder.build();
        assertThatExceptionOfType(SolrCollectionNotFoundException.class)
                .isThrownBy(() -> store.add(ONE))
                .withMessageContaining("initializeSchema");
        solr.collections().create("migrated");

        String message = catchThrowable(() -> store.add(ONE)).getMessage();
        Files.writeString(folder.resolve("V1__store.yml"), message.substring(message.indexOf("changes:")));
        SolrMigrator.of(solr, folder.toUri().toString()).migrate();
        store.add(ONE);

        assertThat(ids(everything(store))).containsExactly("a");
        assertThat(solr.search("body:0").numFound()).isOne();
    }

    @Test
    void refusesFieldsThatWouldGiveWrongAnswers() {
        Stores.ONE_SHARD
                .collection()
                .schema()
                .apply(changes -> changes.add(SolrFieldType.denseVector("flat", 2, SimilarityFunction.EUCLIDEAN))
                        .add(SolrField.of("place", "flat")));

        assertThatIllegalStateException()
                .isThrownBy(
                        Stores.ONE_SHARD.builder().embeddingFieldName("place").build()::afterPropertiesSet)
                .withMessageContainingAll("'place'", "euclidean");
        assertThatIllegalStateException()
                .isThrownBy(Stores.ONE_SHARD.builder().embeddingFieldName("id").build()::afterPropertiesSet)
                .withMessageContainingAll("'id'", "holds no vectors");
        assertThatIllegalStateException()
                .isThrownBy(
                        Stores.ONE_SHARD.builder().contentFieldName("_text_").build()::afterPropertiesSet)
                .withMessageContainingAll("'_text_'", "not stored");
    }
}
