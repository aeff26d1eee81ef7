package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.test.SolrTest;
import io.taiyo.autoconfigure.testing.SharedSolr;
import io.taiyo.docs.BookSearchTests.Book;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.query.StandardParser;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** A slice that takes back what the defaults leave out. */
@SolrTest(properties = {"spring.config.import=classpath:docs/library.yml", "taiyo.solr.commit-within=0"})
@Import(Lending.class)
class SliceSettingsDocsTests {

    @Autowired
    SolrTemplate solr;

    @DynamicPropertySource
    static void server(DynamicPropertyRegistry registry) {
        for (String property : SharedSolr.properties("slice_books")) {
            String[] parts = property.split("=", 2);
            registry.add(parts[0], () -> parts[1]);
        }
    }

    @Test
    void hasTheImportedComponentAndItsOwnServer(ApplicationContext context) {
        assertThat(context.getBeansOfType(Lending.class)).hasSize(1);
        assertThat(context.getBeansOfType(EmbeddedSolr.class)).isEmpty();
        assertThat(solr.connections().nodes()).containsExactly(SharedSolr.SERVER.url());
    }

    @Test
    void keepsTheCommitPolicyThatItSets() {
        solr.add(new Book("1", "Emma"));
        assertThat(solr.count(StandardParser.all())).isZero();

        solr.commit();
        assertThat(solr.count(StandardParser.all())).isOne();
    }
}
