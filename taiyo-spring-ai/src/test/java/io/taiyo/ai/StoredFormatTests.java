package io.taiyo.ai;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.document.SolrDocument;
import io.taiyo.update.Commit;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;

/** Version 1 of the layout is in users' indexes. Never change these values: add a version beside them. */
class StoredFormatTests {

    private static final Map<String, Object> METADATA = new TreeMap<>(Map.of(
            "a b", "x",
            "at", Instant.parse("1970-01-01T00:00:12.5Z"),
            "list", List.of(true, -2.5, 0),
            "long", "x".repeat(257),
            "map", Map.of("f", 0.1f),
            "n", 120L));

    private static final String JSON = """
            {"a b":"x","at":{"instant":"1970-01-01T00:00:12.500Z"},"list":[true,-2.5,0],"long":"%s",\
            "map":{"map":{"f":{"float":"0.1"}}},"n":{"long":"120"}}""".formatted("x".repeat(257));

    private static final List<String> TERMS = List.of(
            "v1",
            "3:a b",
            "3:a b:s:x\0",
            "2:at",
            "2:at:t:350000000002125\0",
            "4:list",
            "4:list:b:true\0",
            "4:list:n:14999999999974~\0",
            "4:list:n:2\0",
            "4:long",
            "4:long:s:" + "x".repeat(256) + "15eb95a462ee20bd91a415ae2d4aed341288186ddaa2b37908f7d592f0c3f85f\0",
            "3:map",
            "1:n",
            "1:n:n:35000000000312\0");

    private static SolrDocument stored() {
        return new SolrDocument()
                .set("id", "a")
                .set("content", "0 text")
                .set("embedding", List.of(3.0, 0.0))
                .set("metadata_json_v1", JSON)
                .set("metadata_terms_v1", TERMS);
    }

    @Test
    void isWritten() {
        Stores.ONE_SHARD.empty().add(List.of(new Document("a", "0 text", METADATA)));

        SolrDocument written =
                Stores.ONE_SHARD.collection().get("a", SolrDocument.class).orElseThrow();

        assertThat(written.asMap()).containsKeys(stored().asMap().keySet().toArray(String[]::new));
        assertThat(written.getAll("metadata_terms_v1", String.class)).containsExactlyInAnyOrderElementsOf(TERMS);
        assertThat(MetadataJson.write(METADATA)).isEqualTo(JSON);
    }

    @Test
    void isRead() {
        SolrVectorStore store = Stores.ONE_SHARD.empty();
        store.afterPropertiesSet();
        Stores.ONE_SHARD.collection().add(stored(), Commit.soft());

        List<Document> found = store.similaritySearch(SearchRequest.builder()
                .query("0")
                .filterExpression("'a b' == 'x' && n > 119.5 && list == -2.5 && at > '1970-01-01T00:00:12Z'")
                .build());

        assertThat(found).singleElement().satisfies(document -> {
            assertThat(document.getText()).isEqualTo("0 text");
            assertThat(document.getMetadata()).containsAllEntriesOf(METADATA);
        });
    }
}
