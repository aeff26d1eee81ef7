package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.test.SolrTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "spring.config.import=classpath:docs/library.yml")
@SolrTest
class BookSearchTests {

    record Book(String id, String title) {}

    @Autowired
    SolrTemplate solr;

    @Test
    void findsABookByAStemmedWord() {
        var book = new Book("1", "Running with Scissors");
        solr.add(book);

        assertThat(solr.search("title:runs", Book.class).docs()).containsExactly(book);
    }
}
