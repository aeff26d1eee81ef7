package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.autoconfigure.test.SolrTest;
import io.taiyo.response.FacetBucket;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.data.domain.Pageable;

@SolrTest
class SearchTests {

    @Test
    void forgivesATypo(@Autowired Catalog catalog) {
        catalog.saveAll(List.of(
                new ProductDocument("1", "Trail shoes", "Fellgate", "Footwear", "For mud.", BigDecimal.TEN),
                new ProductDocument("2", "Kettle", "Corvane", "Kitchen", "For tea.", BigDecimal.TEN)));

        var page = new SearchController(catalog).search("sheos", List.of(), List.of(), Pageable.ofSize(10));

        assertThat(page.hits()).extracting(hit -> hit.doc().name()).containsExactly("Trail shoes");
        assertThat(page.correction()).isEqualTo("shoes");
        assertThat(page.facets().get("brand")).startsWith(new FacetBucket("Fellgate", 1));
    }
}
