package io.taiyo.ai;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;

/** The code of docs/spring-ai.md. */
class SpringAiDocsTests {

    @Test
    void addsSearchesAndDeletes() {
        Stores.ONE_SHARD.empty();
        SolrTemplate solr = Stores.ONE_SHARD.collection();
        EmbeddingModel embeddingModel = new AngleModel();
        VectorStore store = SolrVectorStore.builder(solr, embeddingModel)
                .initializeSchema(true)
                .build();

        store.add(List.of(
                new Document("Returns are free for 30 days.", Map.of("shop", "eu", "year", 2025)),
                new Document("Returns cost five dollars.", Map.of("shop", "us", "year", 2023))));

        List<Document> found = store.similaritySearch(SearchRequest.builder()
                .query("Can I send it back?")
                .filterExpression("shop == 'eu' && year >= 2024")
                .similarityThreshold(0.5)
                .build());

        assertThat(found).extracting(Document::getText).containsExactly("Returns are free for 30 days.");
        store.delete("year < 2024 && year IS NOT NULL");
        assertThat(Stores.ids(Stores.everything(store))).isEqualTo(Stores.ids(found));
    }
}
