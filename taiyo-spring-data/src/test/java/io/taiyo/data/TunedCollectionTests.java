package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.update.Commit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/** The search handler requires every clause, and hides the documents named "hidden". */
class TunedCollectionTests {

    record Row(String sku, String id, String name) {}

    interface Rows extends SolrRepository<Row, String> {

        @Query(value = "id:?0 name:?1", delete = true)
        long purge(String id, String name);

        void deleteByIdIn(List<String> ids);
    }

    record Tree(String sku, List<Row> rows) {}

    interface Trees extends SolrRepository<Tree, String> {}

    private final SolrRepositoryFactory factory = new SolrRepositoryFactory(Shards.bySku());

    @Test
    void aDeleteTakesNoMoreThanASearchShows() {
        Rows rows = factory.getRepository(Rows.class);
        List<String> keys = List.of("1", "2", "3", "4");
        rows.saveAll(List.of(
                new Row("1", "a", "x"), new Row("2", "a", "y"), new Row("3", "b", "x"), new Row("4", "a", "hidden")));

        assertThat(rows.purge("a", "x")).isOne();
        assertThat(rows.findAllById(keys)).extracting(Row::sku).containsExactly("2", "3", "4");
        rows.deleteByIdIn(List.of("a"));
        assertThat(rows.findAllById(keys)).extracting(Row::sku).containsExactly("3", "4");
        rows.deleteAll();
        assertThat(rows.findAllById(keys)).extracting(Row::sku).containsExactly("4");
    }

    // Here, since the default configset commits by itself every few seconds.
    @Test
    void aRelaxedCommitLeavesSearchesBehind() {
        Rows rows = new SolrRepositoryFactory(Shards.bySku(), Commit.none()).getRepository(Rows.class);

        rows.save(new Row("1", "a", "x"));

        assertThat(rows.findById("1")).isPresent();
        assertThat(rows.count()).isZero();
        rows.deleteAll();
        assertThat(rows.findById("1")).isEmpty();
    }

    @Test
    void aTypeWithChildrenNeedsTheNestPath() {
        Trees trees = factory.getRepository(Trees.class);

        assertThatExceptionOfType(InvalidDataAccessResourceUsageException.class)
                .isThrownBy(trees::count)
                .withMessageContaining("needs _nest_path_ in the schema");
    }
}
