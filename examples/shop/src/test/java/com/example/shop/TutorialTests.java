package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.test.SolrTest;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.SearchBoxQueryParser;
import io.taiyo.update.Commit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;

/** The states that the tutorial passes through, and that the finished shop has left behind. */
@SolrTest
class TutorialTests {

    @Test
    void theFirstSearchFindsAnotherFormOfAWord(@Autowired Catalog catalog) {
        new FirstProducts(catalog).run();

        assertThat(new CheapestController(catalog).cheapest("shoe"))
                .extracting(ProductDocument::name)
                .containsExactly("Trail shoes");
    }

    @Test
    void theSecondMigrationReachesTheDocumentsThatAreThere(@Autowired SolrTemplate solr, @TempDir Path first)
            throws IOException {
        String file = "V1__create_products.yml";
        Files.copy(Path.of("src/main/resources/solr/migrations", file), first.resolve(file));
        SolrTemplate older = solr.collection("older");
        SolrMigrator.of(older, "file:" + first).migrate();
        older.add(new ProductDocument("1", "Kettle", "Corvane", "Kitchen", "For tea.", BigDecimal.TEN), Commit.soft());
        var byCategory = SearchBoxQueryParser.of("kitchen").queryField("category");
        assertThat(older.count(byCategory)).isZero();
        assertThat(older.count(SearchBoxQueryParser.of("Kitchen").queryField("category")))
                .isOne();

        SolrMigrator.of(older, "classpath:solr/migrations").migrate();

        assertThat(older.count(byCategory)).isOne();
    }
}
