package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.query.Catalog;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.HybridQueryParser;
import io.taiyo.query.KnnQueryParser;
import io.taiyo.query.KnnTextToVectorQueryParser;
import io.taiyo.query.Product;
import io.taiyo.query.QueryParser;
import io.taiyo.query.Topology;
import io.taiyo.response.Hit;
import io.taiyo.response.SolrResponse;
import java.util.List;
import org.junit.jupiter.api.Test;

class VectorSearchDocsTests {

    private final SolrTemplate solr = Topology.ONE_SHARD.catalog();

    @Test
    void findsNeighbours() {
        float[] vector = Catalog.X;
        var query = KnnQueryParser.of("embedding", vector).topK(3).filter(Criteria.is("inStock", true));

        assertThat(ids(query)).containsExactly("1", "2", "5");
    }

    @Test
    void multiSelectNamesTheTagInTheParserAndInTheFacet() {
        var query = KnnQueryParser.of("embedding", Catalog.X)
                .topK(4)
                .filter(Criteria.is("category", "books").tagged("category"))
                .facet(f -> f.field("category", o -> o.excludeTags("category").minCount(1)));

        assertThat(solr.search(query).facets().field("category").buckets()).hasSize(1);
        assertThat(solr.search(query.excludeTags("category"))
                        .facets()
                        .field("category")
                        .buckets())
                .hasSize(2);
    }

    @Test
    void searchesByText() {

        var query = KnnTextToVectorQueryParser.of("embedding", "something to play music on")
                .topK(5);

        assertThat(ids(query)).startsWith("4");
    }

    @Test
    void fuses() {
        String text = "music";
        var query = HybridQueryParser.of(
                        ExtendedDisMaxQueryParser.ofText(text)
                                .queryField("title", 2)
                                .queryField("content"),
                        KnnTextToVectorQueryParser.of("embedding", text))
                .weights(1, 2)
                .filter(Criteria.is("inStock", true))
                .highlight(h -> h.fields("content"))
                .facet(f -> f.fields("category"));

        SolrResponse<Product> result = solr.search(query, Product.class);

        assertThat(result.hits().get(0).highlights("content"))
                .singleElement()
                .asString()
                .contains("<em>music</em>");
        assertThat(result.numFound()).isEqualTo(6);
    }

    private List<String> ids(QueryParser<?> query) {
        return solr.search(query).hits().stream().map(Hit::id).toList();
    }
}
