package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.JsonFacet;
import io.taiyo.query.Product;
import io.taiyo.query.StandardParser;
import io.taiyo.query.Topology;
import io.taiyo.response.FacetBucket;
import io.taiyo.response.Facets;
import io.taiyo.response.FieldStats;
import io.taiyo.response.Grouping;
import io.taiyo.response.JsonFacetResult;
import io.taiyo.response.PivotBucket;
import io.taiyo.response.SearchPage;
import io.taiyo.response.SolrResponse;
import io.taiyo.response.Suggestion;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultsDocsTests {

    private final SolrTemplate solr = Topology.ONE_SHARD.catalog();

    @Test
    void makesAPage() {

        var query = ExtendedDisMaxQueryParser.ofText("ipod")
                .queryField("title")
                .facet(f -> f.fields("brand").minCount(1))
                .highlight(h -> h.fields("title"));

        SolrResponse<Product> result = solr.search(query, Product.class);
        List<Product> products = result.docs();
        SearchPage<Product> json = result.toPage();

        assertThat(products).map(Product::title).contains("Apple iPod");
        assertThat(json.hits()).map(SearchPage.Item::doc).map(Product::title).contains("Apple iPod");
        assertThat(json.hits()).flatMap(hit -> hit.highlights().get("title")).contains("Apple <em>iPod</em>");
        assertThat(json.facets().get("brand")).map(FacetBucket::value).contains("apple");
    }

    @Test
    void streams() {

        var inStock = StandardParser.of(Criteria.is("inStock", true));
        long count = solr.count(inStock);
        double total =
                solr.stream(inStock, Product.class).mapToDouble(Product::price).sum();

        assertThat(count).isEqualTo(6);
        assertThat(total).isEqualTo(270);
    }

    @Test
    void countsFacets() {

        var query = StandardParser.all()
                .facet(f -> f.fields("category")
                        .minCount(1)
                        .range("price", 0, 400, 50)
                        .query("cheap", Criteria.lessThan("price", 20))
                        .pivotFields("category", "brand"));

        Facets facets = solr.search(query).facets();
        List<FacetBucket> categories = facets.field("category").buckets();
        List<FacetBucket> prices = facets.range("price").buckets();
        long cheap = facets.query("cheap");
        List<PivotBucket> tree = facets.pivot("category", "brand");

        assertThat(categories).startsWith(new FacetBucket("books", 3));
        assertThat(prices).hasSize(4);
        assertThat(cheap).isEqualTo(2);
        assertThat(tree.get(0).buckets()).hasSize(2);
    }

    @Test
    void selects() {
        List<String> tickedBrands = List.of("apple", "orbit");
        List<String> tickedPrices = List.of("dear");

        var query = StandardParser.all()
                .facet(f -> f.field("brand", o -> o.selected(tickedBrands)))
                .facet(f -> f.intervals(
                        "price", i -> i.below("cheap", 100).atLeast("dear", 100).selected(tickedPrices)));

        assertThat(solr.count(query)).isEqualTo(2);
    }

    @Test
    void multiSelects() {

        var query = StandardParser.all()
                .filter(Criteria.in("brand", "apple", "orbit").tagged("brand"))
                .facet(f -> f.field("brand", o -> o.excludeTags("brand").limit(20)));

        assertThat(solr.search(query).facets().field("brand").buckets())
                .hasSize(4)
                .startsWith(new FacetBucket("acme", 3));
    }

    @Test
    void countsIntervalsAndSummarisesPivots() {
        var query = StandardParser.all()
                .facet(f -> f.intervals(
                                "price",
                                i -> i.below("cheap", 20).range("fair", 20, 100).atLeast("dear", 100))
                        .pivotFields("category", "brand"))
                .stats(s -> s.fields("price").inPivots());

        Facets facets = solr.search(query).facets();
        List<FacetBucket> prices = facets.intervals("price");
        FieldStats ofFirstCategory =
                facets.pivot("category", "brand").get(0).stats().get("price");

        assertThat(prices).map(FacetBucket::count).containsExactly(2L, 4L, 2L);
        assertThat(ofFirstCategory.mean()).hasValue(45);
    }

    @Test
    void standsInForASearch() {
        Product mug =
                solr.search(StandardParser.of("id:7"), Product.class).docs().get(0);

        SolrResponse<Product> lastPage = SolrResponse.of(List.of(mug), 20, 21);

        assertThat(lastPage.docs()).containsExactly(mug);
    }

    @Test
    void nestsJsonFacets() {

        var query = StandardParser.all()
                .jsonFacet(
                        "categories",
                        JsonFacet.terms("category")
                                .facet("mean", JsonFacet.avg("price"))
                                .sort("mean desc"));

        JsonFacetResult dearest =
                solr.search(query).facets().json("categories").buckets().get(0);
        double mean = dearest.stat("mean").orElseThrow();

        assertThat(dearest.value()).isEqualTo("electronics");
        assertThat(mean).isGreaterThan(156);
    }

    @Test
    void highlights() {

        var query = ExtendedDisMaxQueryParser.ofText("ipod")
                .queryField("title")
                .highlight(h -> h.fields("title").tagBefore("<mark>").tagAfter("</mark>"));

        List<String> snippets = solr.search(query.sort("id asc")).hits().get(0).highlights("title");

        assertThat(snippets).containsExactly("Apple <mark>iPod</mark>");
    }

    @Test
    void groups() {

        var query = StandardParser.all()
                .sort("price asc")
                .group(g -> g.by("brand").limit(2).ngroups(true));
        Grouping<Product> byBrand = solr.search(query, Product.class).groups("brand");

        assertThat(byBrand.groups().get(0).value()).isEqualTo("acme");
        assertThat(byBrand.groups().get(0).docs()).map(Product::id).containsExactly("7", "1");
    }

    @Test
    void collapses() {

        var query = StandardParser.all()
                .collapse("category", c -> c.sort("price asc"))
                .expand(e -> e.rows(3));
        SolrResponse<Product> result = solr.search(query, Product.class);
        List<Product> otherBooks = result.expanded().get("books").docs();

        assertThat(result.docs()).hasSize(3);
        assertThat(otherBooks).map(Product::id).containsExactlyInAnyOrder("2", "3");
    }

    @Test
    void findsSimilar() {

        var query = StandardParser.of("id:1")
                .moreLikeThis(m -> m.fields("title", "content").count(3));
        List<Product> similar =
                solr.search(query, Product.class).moreLikeThis().get("1").docs();

        assertThat(similar).map(Product::id).startsWith("2");
    }

    @Test
    void summarises() {

        FieldStats price = solr.search(
                        StandardParser.all().stats(s -> s.fields("price").percentiles(50, 99)))
                .stats()
                .get("price");

        assertThat(price.max()).isEqualTo(300.0);
        assertThat(price.percentiles()).containsOnlyKeys(50.0, 99.0);
    }

    @Test
    void corrects() {

        var query = ExtendedDisMaxQueryParser.ofText("pythen")
                .queryField("content")
                .handler("/spell")
                .spellcheck(s -> s.collate(true));
        String corrected = solr.search(query).spellcheck().collations().get(0).query();

        assertThat(corrected).isEqualTo("python");
    }

    @Test
    void completes() {
        solr.search(StandardParser.all()
                .handler("/suggest")
                .suggest(s -> s.dictionary("titles").build(true)));
        var query = StandardParser.all()
                .handler("/suggest")
                .suggest(s -> s.dictionary("titles").query("bel").count(5));
        List<Suggestion> completions = solr.search(query).suggestions();

        assertThat(completions).map(Suggestion::term).containsExactly("Belkin iPod Charger");
    }
}
