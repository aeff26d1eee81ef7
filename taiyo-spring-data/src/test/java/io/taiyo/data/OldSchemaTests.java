package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.support.WindowIterator;

/** A classic schema from Solr 4's days: Trie fields, no doc values, no nesting, and no field named id. */
class OldSchemaTests {

    record Book(
            @Id Long number,
            String title,
            List<String> authors,
            int pages,
            Instant printed,
            @Version Long version) {}

    record Spine(Long number, String title) {}

    interface Books extends SolrRepository<Book, Long> {

        Page<Book> findByPagesBetween(int least, int most, Pageable page);

        List<Spine> findByTitleAndPrintedBefore(String words, Instant time);

        Window<Book> findFirst50ByAuthorsContainingOrderByPagesDesc(String author, ScrollPosition position);

        @Query("pages:[?0 TO *]")
        long countThick(int pages);

        long deleteByNumberIn(List<Long> numbers);
    }

    @Test
    void aRepositoryWorksOnIt() {
        Shards.solr().collections().create("library", c -> c.shards(2).configSetFrom("classpath:old-configset"));
        Books books = new SolrRepositoryFactory(Shards.solr().collection("library")).getRepository(Books.class);

        List<Book> all = books.saveAll(IntStream.range(0, 120)
                .mapToObj(i -> new Book(1000L + i, "Volume " + i, List.of("Ann"), i, Instant.ofEpochSecond(i), null))
                .toList());

        assertThat(books.findAll()).isEqualTo(all);
        assertThat(books.findById(1007L)).contains(all.get(7));
        assertThat(books.findByPagesBetween(8, 12, PageRequest.of(1, 2, Sort.by(Sort.Order.desc("number")))))
                .containsExactly(all.get(10), all.get(9));
        assertThat(books.findByTitleAndPrintedBefore("VOLUME", Instant.ofEpochSecond(1)))
                .containsExactly(new Spine(1000L, "Volume 0"));
        assertThat(WindowIterator.of(at -> books.findFirst50ByAuthorsContainingOrderByPagesDesc("Ann", at))
                        .startingAt(ScrollPosition.keyset()))
                .toIterable()
                .hasSize(120)
                .startsWith(all.get(119))
                .endsWith(all.get(0));
        assertThat(books.countThick(100)).isEqualTo(20);

        books.save(all.get(0));
        assertThatExceptionOfType(OptimisticLockingFailureException.class).isThrownBy(() -> books.save(all.get(0)));
        books.delete(all.get(1));
        assertThat(books.deleteByNumberIn(List.of(1001L, 1002L))).isOne();
        assertThat(books.count()).isEqualTo(118);
    }
}
