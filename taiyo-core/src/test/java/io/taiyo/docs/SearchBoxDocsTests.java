package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.Criteria;
import io.taiyo.query.Direction;
import io.taiyo.query.SearchBoxQueryParser;
import io.taiyo.response.SearchPage;
import io.taiyo.response.SolrResponse;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.Commit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchBoxDocsTests {

    record Product(String id, String title, String body, String tenant, double price) {}

    @Test
    void oneMigrationAndOneParserForgiveATypo(@TempDir Path folder) throws IOException {
        SolrTemplate solr = TestSolr.core();
        String page = Files.readString(Path.of("../docs/search-box.md"));
        Files.writeString(folder.resolve("V1__text.yml"), page.replaceFirst("(?s).*?```yaml\n(.*?)```.*", "$1"));
        SolrMigrator.of(solr, folder.toUri().toString()).migrate();
        solr.add(
                List.of(new Product("1", "Red shoes", "", "a", 9), new Product("2", "Red shoes", "", "b", 5)),
                Commit.soft());
        String whateverWasTyped = "red sheos";
        String tenant = "a";

        var query = SearchBoxQueryParser.of(whateverWasTyped)
                .queryField("title", 3)
                .queryField("body")
                .asYouType(true)
                .filter(Criteria.is("tenant", tenant));

        SolrResponse<Product> result = solr.search(query, Product.class);
        Optional<String> didYouMean = result.correction();
        SearchPage<Product> json = result.toPage();

        assertThat(didYouMean).hasValue("red shoes");
        assertThat(json.hits()).map(SearchPage.Item::id).containsExactly("1");
        assertThat(solr.search(query.sortBy("price", Direction.ASC)).correction())
                .hasValue("red shoes");
    }
}
