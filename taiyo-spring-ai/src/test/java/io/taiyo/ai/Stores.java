package io.taiyo.ai;

import io.taiyo.SolrTemplate;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.query.Criteria;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.util.function.SingletonSupplier;

/** The collections that all tests share, on one Solr that ends with the JVM. */
enum Stores {
    ONE_SHARD(1),
    TWO_SHARDS(2);

    private final Supplier<SolrTemplate> collection;

    Stores(int shards) {
        this.collection = SingletonSupplier.of(() -> {
            String name = "shards_" + shards;
            solr().collections().create(name, c -> c.shards(shards));
            return solr().collection(name);
        });
    }

    static SolrTemplate solr() {
        return Server.TEMPLATE;
    }

    static List<String> ids(List<Document> documents) {
        return documents.stream().map(Document::getId).toList();
    }

    static List<Document> everything(VectorStore store) {
        return store.similaritySearch(
                SearchRequest.builder().query("0").topK(2000).build());
    }

    SolrTemplate collection() {
        return collection.get();
    }

    SolrVectorStore.Builder builder() {
        return SolrVectorStore.builder(collection(), new AngleModel()).initializeSchema(true);
    }

    /** Returns a store with no documents. */
    SolrVectorStore empty() {
        collection().deleteByQuery(Criteria.all(), Commit.soft());
        return builder().build();
    }

    private static final class Server {

        static final SolrTemplate TEMPLATE = SolrTemplate.builder()
                .url(EmbeddedSolr.builder()
                        .jvmArgs("-XX:TieredStopAtLevel=1")
                        .start()
                        .url())
                .build();
    }
}
