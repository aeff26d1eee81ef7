package io.taiyo.data.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.data.Query;
import io.taiyo.data.Shards;
import io.taiyo.data.SolrPage;
import io.taiyo.data.SolrPaging;
import io.taiyo.data.SolrRepository;
import io.taiyo.data.SolrRepositoryFactory;
import io.taiyo.document.SolrCollection;
import io.taiyo.document.TypeMapping;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.QueryTemplate;
import io.taiyo.query.StandardParser;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

class RepositoriesDocsTests {

    @SolrCollection("products")
    record Product(String id, String name, String brand, double price, int stock) {}

    interface Products extends SolrRepository<Product, String> {

        List<Product> findByBrandAndPriceLessThanOrderByPrice(String brand, double price);

        @Query("name:?0 AND stock:[?1 TO *]")
        Page<Product> named(String name, int stock, Pageable page);
    }

    record Offer(String name, double price) {}

    interface Shop extends SolrRepository<Product, String> {

        List<Offer> findByBrand(String brand);

        default SolrPage<Product> browse(String text, Pageable page) {
            var parser = ExtendedDisMaxQueryParser.ofText(text)
                    .queryField("name")
                    .facet(f -> f.fields("brand"))
                    .highlight(h -> h.fields("name"));
            return search(parser, page);
        }
    }

    private final SolrRepositoryFactory factory = new SolrRepositoryFactory(Shards.solr());
    private final Products products = factory.getRepository(Products.class);
    private SolrTemplate solr;
    private Product kettle;

    @BeforeEach
    void save() {
        solr = Shards.ONE.scratch();

        Product saved = products.save(new Product(null, "Steel kettle", "Acme", 20, 3));
        List<Product> cheap = products.findByBrandAndPriceLessThanOrderByPrice("Acme", 50);
        Page<Product> page = products.named("kettle", 1, PageRequest.of(0, 20, Sort.by("price")));

        assertThat(cheap).containsExactly(saved).isEqualTo(page.getContent());
        kettle = saved;
    }

    @Test
    void projectionsFacetsAndHighlights() {
        Shop shop = factory.getRepository(Shop.class);

        SolrPage<Product> page = shop.browse("kettle", Pageable.ofSize(5));

        assertThat(shop.findByBrand("Acme")).containsExactly(new Offer("Steel kettle", 20));
        assertThat(page.hits().get(0).highlights("name")).containsExactly("Steel <em>kettle</em>");
        assertThat(page.facets().field("brand").buckets().get(0).count()).isOne();
    }

    @Test
    void withoutARepository() {
        var parser = StandardParser.all();
        Pageable pageable = PageRequest.of(0, 5, Sort.by("price"));
        String userText = "kettle";

        SolrPaging<Product> paging = SolrPaging.of(solr, Product.class);
        SolrPage<Product> page = paging.search(parser, pageable);

        Criteria named = QueryTemplate.of("name::text").bind(Map.of("text", userText));
        TypeMapping mapping = solr.mapping(Product.class);
        Criteria branded = Criteria.likeIgnoreCase(mapping.field("brand"), "", "CM", "");

        assertThat(page).containsExactly(kettle);
        assertThat(solr.count(StandardParser.of(named.and(branded)))).isOne();
    }
}
