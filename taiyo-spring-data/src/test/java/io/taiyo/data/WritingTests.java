package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.query.StandardParser;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Pageable;

class WritingTests extends OnEachTopology {

    record Book(
            String id,
            String brand,
            @JsonProperty("available_b") Boolean available,
            @JsonProperty("stock") String copies) {

        Book(String id, String brand, Boolean available) {
            this(id, brand, available, null);
        }
    }

    interface Books extends SolrRepository<Book, String> {

        long deleteByBrandAndAvailable(String brand, @Nullable Boolean available);

        void deleteByIdIn(Collection<String> ids);

        List<Book> removeByAvailableTrue();

        int deleteTop2ByBrandOrderByIdDesc(String brand);

        @Query(value = "brand:?0", filters = "id:?1", delete = true)
        long purge(String brand, String id);

        Stream<Book> streamByBrand(String brand);
    }

    @Test
    void aWriteIsVisibleToTheNextRead() {
        Books books = shards.scratch(Books.class);

        Book saved = books.save(new Book(null, "a", true));
        List<Book> more =
                books.saveAll(List.of(new Book("1", "b", null), new Book("", "c", null), new Book("2", "d", null)));

        assertThat(saved.id()).isNotEmpty();
        assertThat(books.findById(saved.id())).contains(saved);
        assertThat(books.findAllById(List.of("2", "absent", more.get(1).id())))
                .containsExactly(more.get(2), more.get(1));
        assertThat(books.existsById("1")).isTrue();
        assertThat(books.count()).isEqualTo(4);
        books.deleteById("1");
        books.delete(saved);
        books.delete(new Book(null, "new", null));
        assertThat(books.existsById("1")).isFalse();
        assertThat(books.findAll()).containsExactlyInAnyOrder(more.get(1), more.get(2));
        books.deleteAllById(List.of());
        books.deleteAll(List.of());
        assertThat(books.count()).isEqualTo(2);
        books.deleteAll();
        assertThat(books.count()).isZero();
        assertThatIllegalArgumentException().isThrownBy(() -> books.findById(null));
        assertThatExceptionOfType(DataIntegrityViolationException.class)
                .isThrownBy(() -> books.save(new Book("3", "a", true, "many")));
    }

    @Test
    void aDeleteTakesOnlyWhatItNames() {
        Books books = shards.scratch(Books.class);
        var available = new Book("1", "book", true);
        books.saveAll(List.of(available, new Book("2", "book", null), new Book("3", "toy", null)));
        books.saveAll(
                Stream.of("4", "5", "6").map(id -> new Book(id, "book", false)).toList());

        books.deleteByIdIn(List.of());
        assertThat(books.purge("*", "*")).isZero();
        assertThat(books.count()).isEqualTo(6);
        assertThat(books.deleteByBrandAndAvailable("book", null)).isOne();
        assertThat(books.deleteTop2ByBrandOrderByIdDesc("book")).isEqualTo(2);
        assertThat(books.removeByAvailableTrue()).containsExactly(available);
        assertThat(books.findAll()).extracting(Book::id).containsExactly("3", "4");
        assertThat(books.purge("toy", "3")).isOne();
        assertThat(books.findAll()).extracting(Book::id).containsExactly("4");
    }

    @Test
    void aStreamFetchesItsPagesAsItGoes() {
        Books books = shards.scratch(Books.class);
        books.saveAll(IntStream.range(1000, 2100)
                .mapToObj(id -> new Book("" + id, "a", null))
                .toList());
        assertThat(books.findAll()).hasSize(1100);

        var stream = books.streamByBrand("a").iterator();
        stream.next();
        books.deleteById("2099");

        assertThat(stream).toIterable().hasSize(1098);
        books.deleteAll();
        assertThat(books.count()).isZero();
    }

    record Post(String id, String brand, List<Comment> comments) {}

    record Comment(String id, String brand) {}

    interface Posts extends SolrRepository<Post, String> {

        long deleteByBrand(String brand);
    }

    @Test
    void childrenAreNotEntities() {
        SolrTemplate solr = shards.scratch();
        Posts posts = new SolrRepositoryFactory(solr).getRepository(Posts.class);
        Post kept = new Post("1", "a", List.of(new Comment("1a", "b")));
        posts.saveAll(List.of(kept, new Post("2", "b", List.of(new Comment("2a", "c")))));

        assertThat(posts.count()).isEqualTo(2);
        assertThat(posts.deleteByBrand("b")).isOne();
        assertThat(posts.findAll()).containsExactly(kept);
        assertThat(posts.search(StandardParser.all(), Pageable.ofSize(5))).containsExactly(kept);
        assertThat(solr.count(StandardParser.all())).isEqualTo(2);
    }
}
