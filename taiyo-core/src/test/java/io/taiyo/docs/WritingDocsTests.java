package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.exception.SolrVersionConflictException;
import io.taiyo.query.Criteria;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.BulkFailure;
import io.taiyo.update.BulkIndexer;
import io.taiyo.update.Commit;
import io.taiyo.update.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WritingDocsTests {

    private final SolrTemplate solr = Topology.TWO_SHARDS.solr();

    record Article(String id, String title, List<String> tags, int views) {}

    record Counter(
            String id, int views, @JsonProperty("_version_") long version) {}

    @Test
    void addGetAndDelete() {
        String id = solr.add(new Article(null, "Hello", List.of("draft"), 0)).id();
        Optional<Article> article = solr.get(id, Article.class);
        solr.deleteByQuery(Criteria.is("tags", "draft"), Commit.soft());

        assertThat(article).isPresent();
        assertThat(solr.get(id, Article.class)).isEmpty();
    }

    @Test
    void atomicUpdate() {
        String id = solr.add(new Article(null, "Hello", List.of("new"), 0)).id();

        solr.update(AtomicUpdate.of(id)
                .set("title", "Hello again")
                .addDistinct("tags", "solr")
                .increment("views", 1));

        assertThat(solr.get(id, Article.class)).contains(new Article(id, "Hello again", List.of("new", "solr"), 1));
    }

    @Test
    void optimisticLocking() {
        String id = solr.add(new Counter(null, 21, 0)).id();

        assertThat(doubleViews(id)).isTrue();
        assertThat(solr.get(id, Counter.class).orElseThrow().views()).isEqualTo(42);
    }

    @Test
    void theVersionsThatAskOnlyWhetherADocumentExists() {
        String id = Topology.newId();

        assertThatExceptionOfType(SolrVersionConflictException.class).isThrownBy(() -> solr.add(new Counter(id, 1, 1)));
        solr.add(new Counter(id, 2, -1));
        assertThatExceptionOfType(SolrVersionConflictException.class)
                .isThrownBy(() -> solr.add(new Counter(id, 3, -1)));
        solr.add(new Counter(id, 4, 1));

        assertThat(solr.get(id, Counter.class).orElseThrow().views()).isEqualTo(4);
    }

    private boolean doubleViews(String id) {
        Counter counter = solr.get(id, Counter.class).orElseThrow();
        try {
            solr.add(new Counter(id, 2 * counter.views(), counter.version()));
            return true;
        } catch (SolrVersionConflictException ex) {
            return false; // someone else wrote first: read again and retry
        }
    }

    @Test
    void bulk() {
        Stream<Article> articles = Stream.of(new Article("bulk-1", "One", List.of(), 0));

        List<BulkFailure> failures = new ArrayList<>();
        try (BulkIndexer indexer = solr.bulk(b -> b.commit(Commit.hard()).onFailure(failures::add))) {
            indexer.addAll(articles);
        }

        assertThat(failures).isEmpty();
        assertThat(solr.search("id:bulk-1").numFound()).isEqualTo(1);
    }
}
