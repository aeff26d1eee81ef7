package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.taiyo.SolrTemplate;
import io.taiyo.document.DynamicFields;
import io.taiyo.document.EncodedFrom;
import io.taiyo.document.SolrDocument;
import io.taiyo.document.Vectors;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.Criteria;
import io.taiyo.query.KnnTextToVectorQueryParser;
import io.taiyo.query.StandardParser;
import io.taiyo.query.VectorSimilarityQueryParser;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.Commit;
import io.taiyo.update.Topology;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.annotation.ReflectiveRuntimeHintsRegistrar;
import org.springframework.aot.hint.annotation.RegisterReflectionForBinding;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import tools.jackson.databind.PropertyNamingStrategies;

class DocumentsDocsTests {

    private final SolrTemplate solr = Topology.STANDALONE.solr();

    record Article(
            String id,
            String title,
            List<String> tags,
            @JsonProperty("published_date") Instant published) {}

    record Product(String id, @DynamicFields("*_ss") Map<String, List<String>> attributes) {}

    record Post(String id, String title, List<Comment> comments) {}

    record Comment(String id, String body) {}

    record Passage(
            String id,
            String title,
            String body,
            @EncodedFrom({"title", "body"}) float[] vector) {}

    record Offer(String id, @JsonProperty("price_exact") BigDecimal price) {}

    @RegisterReflectionForBinding({Article.class, Post.class})
    static class SearchConfiguration {}

    @Test
    void aRecord() {
        var article = new Article("solr-1", "Hello", List.of("search"), Instant.parse("2025-01-01T00:00:00Z"));
        solr.add(article);
        Article stored = solr.get("solr-1", Article.class).orElseThrow();

        assertThat(stored).isEqualTo(article);
    }

    @Test
    void anUntypedDocument() {
        String id = solr.add(new SolrDocument().set("title_t", "Hello").set("seen_dt", Instant.EPOCH))
                .id();

        SolrDocument doc = solr.get(id, SolrDocument.class).orElseThrow();
        Instant seen = doc.get("seen_dt", Instant.class);
        List<String> tags = doc.getAll("tags", String.class);

        assertThat(seen).isEqualTo(Instant.EPOCH);
        assertThat(tags).isEmpty();
    }

    @Test
    void dynamicFieldsAndChildren() {
        var product = new Product("lamp", Map.of("colour_ss", List.of("red")));
        var post = new Post("post", "Hello", List.of(new Comment("comment", "Hi")));

        solr.add(List.of(product, post));

        assertThat(solr.get("lamp", Product.class)).contains(product);
        assertThat(solr.get("post", Post.class)).contains(post);
    }

    @Test
    void anExactPrice(@TempDir Path migrations) throws IOException {
        String page = Files.readString(Path.of("../docs/documents.md"));
        Files.writeString(
                migrations.resolve("V1__price.yml"),
                page.split("```yaml\n", 2)[1].split("```", 2)[0]);
        SolrTemplate solr = TestSolr.core();
        SolrMigrator.of(solr, migrations.toUri().toString()).migrate();
        List<Offer> offers = Stream.of("9.50", "19.90", "100.00", "1E+3", "12345678901234567.89")
                .map(price -> new Offer(price, new BigDecimal(price)))
                .toList();
        solr.add(offers, Commit.soft());

        var query = StandardParser.all()
                .filter(Criteria.greaterThanOrEqual("price", new BigDecimal("19.90")))
                .sort("price asc");

        assertThat(solr.search(query, Offer.class).docs()).isEqualTo(offers.subList(1, 5));
        solr.update(AtomicUpdate.of("9.50").set("price_exact", new BigDecimal("20.10")), Commit.soft());
        assertThat(solr.search(query, Offer.class).docs().get(1)).isEqualTo(new Offer("9.50", new BigDecimal("20.10")));
    }

    @Test
    void aDocumentWithoutItsVersionOverwritesAndMovesToAnotherCollection() {
        String id = solr.add(Map.of("title", "first")).id();
        SolrDocument read = solr.get(id, SolrDocument.class).orElseThrow();
        solr.add(Map.of("id", id, "title", "second"));

        read.remove("_version_");

        for (SolrTemplate target : List.of(solr, Topology.TWO_SHARDS.solr())) {
            target.add(read);
            assertThat(target.get(id, Article.class).orElseThrow().title()).isEqualTo("first");
        }
    }

    @Test
    void childrenAreLeftOutOfASearchChangedAndDeleted() {
        var kept = new Comment(Topology.newId(), "kept");
        var gone = new Comment(Topology.newId(), "gone");
        String id = solr.add(new Post(null, "Hello", List.of(kept, gone)), Commit.soft())
                .id();
        var family = StandardParser.of(Criteria.is("_root_", id));
        assertThat(solr.count(family)).isEqualTo(3);
        assertThat(solr.count(family.filter(Criteria.topLevel()))).isEqualTo(1);

        solr.update(AtomicUpdate.of(kept.id()).childOf(id).set("body", "changed"));
        solr.update(AtomicUpdate.of(id).remove("comments", gone));
        assertThat(solr.get(id, Post.class).orElseThrow().comments())
                .containsExactly(new Comment(kept.id(), "changed"));

        solr.add(new Post(id, "Hello", List.of(gone)), Commit.soft());
        assertThat(solr.get(id, Post.class).orElseThrow().comments()).containsExactly(gone);
        assertThat(solr.count(family)).isEqualTo(2);
    }

    @Test
    void anUnwrappedObjectStaysInItsOwnerAndAReadOnlyPropertyIsNotFetched() {
        record Text(String title) {}
        record Note(
                String id,
                @JsonUnwrapped Text text,

                @JsonProperty(access = JsonProperty.Access.READ_ONLY)
                String body) {}

        String id = solr.add(new Note(null, new Text("Hello"), "long")).id();

        assertThat(solr.get(id, SolrDocument.class).orElseThrow().asMap())
                .containsEntry("title", "Hello")
                .containsEntry("body", "long");
        assertThat(solr.get(id, Note.class)).contains(new Note(id, new Text("Hello"), null));
    }

    @Test
    void theMapper() {
        record Dated(Instant publishedDate) {}
        var builder = Topology.STANDALONE.builder();
        builder.mapper(mapper -> mapper.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE));

        try (SolrTemplate snakeCase = builder.build()) {
            String id = snakeCase.add(new Dated(Instant.EPOCH)).id();

            assertThat(solr.get(id, Article.class).orElseThrow().published()).isEqualTo(Instant.EPOCH);
        }
    }

    @Test
    void springsBindingHintsReachChildren() throws Exception {
        RuntimeHints hints = new RuntimeHints();

        new ReflectiveRuntimeHintsRegistrar().registerRuntimeHints(hints, SearchConfiguration.class);

        assertThat(RuntimeHintsPredicates.reflection()
                        .onConstructorInvocation(Comment.class.getDeclaredConstructors()[0]))
                .accepts(hints);
        assertThat(RuntimeHintsPredicates.reflection().onMethodInvocation(Comment.class.getMethod("body")))
                .accepts(hints);
    }

    @Test
    void encodedFieldsAndVectorHelpers() {
        TestSolr.assumeAtLeast("9.7");
        float[] vector = {-5, -9, -7};
        try (SolrTemplate solr =
                Topology.STANDALONE.builder().textEncoder(text -> vector).build()) {
            solr.add(new Passage("heights", "Acrophobia", "A fear of heights", null), Commit.soft());

            var query = KnnTextToVectorQueryParser.of("vector", "afraid of tall places");
            List<Passage> nearest = solr.search(query, Passage.class).docs();

            assertThat(nearest).extracting(Passage::id).contains("heights");

            var similar = VectorSimilarityQueryParser.of("vector", vector, Vectors.cosineToScore(0.999));

            assertThat(solr.search(similar, Passage.class).docs())
                    .extracting(Passage::id)
                    .containsExactly("heights");
        }
    }
}
