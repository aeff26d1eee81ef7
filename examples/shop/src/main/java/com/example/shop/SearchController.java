package com.example.shop;

import io.taiyo.query.IntervalOptions;
import io.taiyo.query.SearchBoxQueryParser;
import io.taiyo.response.SearchPage;
import java.util.List;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort.Direction;
import org.springframework.data.web.SortDefault;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
record SearchController(Catalog catalog) {

    @GetMapping("/api/products")
    SearchPage<ProductDocument> search(
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "") List<String> brand,
            @RequestParam(defaultValue = "") List<String> price,
            @SortDefault(sort = "score", direction = Direction.DESC) Pageable page) {
        var query = SearchBoxQueryParser.of(q)
                .queryField("name", 3)
                .queryField("brand_text", 2)
                .queryField("category", 2)
                .queryField("description")
                .asYouType(true)
                .allIfBlank(true)
                .highlight(h -> h.fields("name", "description").fragmentSize(0))
                .facet(f -> f.field("brand", o -> o.selected(brand)))
                .facet(f -> f.intervals("price", i -> bands(i).selected(price)));
        return catalog.search(query, page).response().toPage();
    }

    private static IntervalOptions bands(IntervalOptions prices) {
        return prices.below("Under 50", 50).range("50 to 100", 50, 100).atLeast("100 and up", 100);
    }
}
