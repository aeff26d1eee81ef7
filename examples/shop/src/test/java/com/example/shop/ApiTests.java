package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.response.FacetBucket;
import io.taiyo.response.SearchPage;
import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.client.RestClient;

class ApiTests extends RunningShop {

    private final RestClient client = RestClient.create();

    @Test
    void anEmptySearchHasEveryProduct() {
        assertThat(search("").total()).isEqualTo(rows().size()).isGreaterThan(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shoes", "shoe", "sho", "sheos"})
    void findsShoes(String text) {
        assertThat(names("q=" + text)).hasSize(20).allMatch(name -> name.endsWith(" shoes"));
    }

    @Test
    void saysWhatItTookATypoFor() {
        SearchPage<ProductDocument> page = search("q=sheos");

        assertThat(page.correction()).isEqualTo("shoes");
        assertThat(page.total()).isEqualTo(count(product -> product.name().endsWith(" shoes")));
        assertThat(page.hits().get(0).highlights().get("name").get(0)).endsWith(" <em>shoes</em>");
    }

    @Test
    void knowsSynonymsCategoriesAndBrands() {
        assertThat(names("q=sneakers")).isNotEmpty().allMatch(name -> name.endsWith(" running shoes"));
        assertThat(search("q=kitchen+fellgate").total())
                .isEqualTo(count(product -> product.category().equals("Kitchen") && isBy(product, "Fellgate")));
    }

    @Test
    void aFacetFiltersAllButItself() {
        Predicate<ProductDocument> cheap = product -> product.price().doubleValue() < 50;
        Predicate<ProductDocument> ticked = product -> isBy(product, "Alder & Finch") || isBy(product, "Corvane");

        SearchPage<ProductDocument> page = search("brand=Alder+%26+Finch&brand=Corvane&price=Under+50");

        assertThat(page.total()).isEqualTo(count(cheap.and(ticked))).isPositive();
        assertThat(page.facets().get("brand"))
                .contains(new FacetBucket("Kestrow", count(cheap.and(product -> isBy(product, "Kestrow")))));
        assertThat(page.facets().get("price"))
                .extracting(FacetBucket::value)
                .containsExactly("Under 50", "50 to 100", "100 and up");
        assertThat(page.facets().get("price").stream()
                        .mapToLong(FacetBucket::count)
                        .sum())
                .isEqualTo(count(ticked));
    }

    @Test
    void sortedPagesHoldEachProductOnce() {
        List<ProductDocument> all = new ArrayList<>();
        for (int page = 0; page < 4; page++) {
            search("sort=price,desc&size=100&page=" + page).hits().forEach(hit -> all.add(hit.doc()));
        }

        assertThat(all)
                .hasSize(rows().size())
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(
                        Comparator.comparing(ProductDocument::price).reversed());
    }

    @ParameterizedTest
    @ValueSource(strings = {"colour", "price,sideways", "price,ignorecase", "name", "sum(price,1)", "price+desc"})
    void aSortThatCannotWorkIsABadRequest(String sort) {
        assertThat(status("/api/products?q=shoes&sort=" + sort)).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"page=-1", "page=x", "page=99999999999", "size=0", "size=-1", "sort=", "brand=", "price="})
    void aParameterThatMeansNothingIsPassedOver(String parameter) {
        assertThat(search(parameter).hits()).isEqualTo(search("").hits());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "page=2147483647&size=2000",
                "page=2147483647&q=sheos&sort=price",
                "brand=*",
                "brand=%22)+OR+*:*",
                "brand=%00",
                "brand=&brand=",
                "price=free",
                "price=%5B*+TO+*%5D",
                "q=%7B!lucene%7D*:*",
                "q=%22%00("
            })
    void whatNoProductHasFindsNothing(String parameters) {
        assertThat(search(parameters).hits()).isEmpty();
    }

    @Test
    void theCheapestComeFirst() {
        double cheapest = rows().stream()
                .filter(product -> product.name().endsWith(" tent"))
                .mapToDouble(product -> product.price().doubleValue())
                .min()
                .orElseThrow();

        ProductDocument[] found = get("/api/cheapest?name=tents").retrieve().body(ProductDocument[].class);

        assertThat(found).hasSize(3);
        assertThat(found[0].price()).isEqualByComparingTo(BigDecimal.valueOf(cheapest));
        assertThat(List.of("", "*", "%22", "%00")).allMatch(name -> status("/api/cheapest?name=" + name) == 200);
    }

    @Test
    void anEditIsSearchable() {
        withProduct("Zeppelin", id -> {
            assertThat(edit(id, "Gondola", "12.5")).isEqualTo(200);
            awaitIndexed();

            assertThat(names("q=gondola")).containsExactly("Gondola");
            assertThat(names("q=zeppelin")).isEmpty();
        });
    }

    @Test
    void aBadEditIsRefused() {
        assertThat(edit(1, " ", "5")).isEqualTo(400);
        assertThat(edit(1, "x".repeat(256), "5")).isEqualTo(400);
        assertThat(edit(1, "Gondola", "-5")).isEqualTo(400);
        assertThat(edit(1, "Gondola", "1e400")).isEqualTo(400);
        assertThat(edit(1, "Gondola", "null")).isEqualTo(400);
        assertThat(edit(-1, "Gondola", "5")).isEqualTo(404);
    }

    @Test
    void productsFollowTheirBrand(@Autowired TransactionTemplate transactions, @Autowired EntityManager entities) {
        Consumer<String> rename = name -> transactions.executeWithoutResult(
                status -> entities.find(Brand.class, 1L).setName(name));
        rename.accept("Renamed");
        try {
            awaitIndexed();
            assertThat(search("brand=Renamed").total())
                    .isEqualTo(count(product -> isBy(product, "Renamed")))
                    .isPositive();
        } finally {
            rename.accept("Alder & Finch");
            awaitIndexed();
        }
    }

    @Test
    void actuatorShowsTheMigrationsAndTheSync() {
        assertThat(status("/actuator/health")).isEqualTo(200);
        assertThat(get("/actuator/solrmigrations").retrieve().body(String.class))
                .contains("APPLIED")
                .doesNotContain("PENDING");
        assertThat(get("/actuator/solrsync").retrieve().body(String.class)).contains("Product", "\"failed\":0");
    }

    private static boolean isBy(ProductDocument product, String brand) {
        return product.brand().equals(brand);
    }

    private long count(Predicate<ProductDocument> condition) {
        return rows().stream().filter(condition).count();
    }

    private List<String> names(String parameters) {
        return search(parameters).hits().stream().map(hit -> hit.doc().name()).toList();
    }

    private SearchPage<ProductDocument> search(String parameters) {
        return get("/api/products?" + parameters).retrieve().requiredBody(new ParameterizedTypeReference<>() {});
    }

    private int status(String path) {
        return status(get(path));
    }

    private int edit(long id, String name, String price) {
        return status(client.put()
                .uri(url() + "/api/products/" + id)
                .contentType(MediaType.APPLICATION_JSON)
                .body("{\"name\": \"%s\", \"description\": \"Floats.\", \"price\": %s}".formatted(name, price)));
    }

    private RestClient.RequestHeadersSpec<?> get(String path) {
        return client.get().uri(URI.create(url() + path));
    }

    private static int status(RestClient.RequestHeadersSpec<?> request) {
        return request.exchange((sent, response) -> response.getStatusCode().value());
    }
}
