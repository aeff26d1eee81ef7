package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.document.GeoPoint;
import io.taiyo.query.BBoxQueryParser;
import io.taiyo.query.Catalog;
import io.taiyo.query.Criteria;
import io.taiyo.query.Envelope;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.GeoFilterQueryParser;
import io.taiyo.query.KnnQueryParser;
import io.taiyo.query.MoreLikeThisQueryParser;
import io.taiyo.query.Product;
import io.taiyo.query.QueryParser;
import io.taiyo.query.StandardParser;
import io.taiyo.query.TermsQueryParser;
import io.taiyo.query.Topology;
import io.taiyo.query.TunedCollections;
import io.taiyo.query.WriterType;
import io.taiyo.response.Hit;
import io.taiyo.response.SolrResponse;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.client.RestClient;

class ParsersDocsTests {

    private final SolrTemplate solr = Topology.ONE_SHARD.catalog();

    @Test
    void searchesUsersText() {
        String userText = "solr (search";
        var query = ExtendedDisMaxQueryParser.ofText(userText)
                .queryField("title", 2)
                .queryField("content")
                .filter(Criteria.is("category", "books"))
                .filter("published:[* TO NOW]")
                .rows(20);

        SolrResponse<Product> result = solr.search(query, Product.class);

        assertThat(result.docs()).map(Product::id).containsExactly("1", "2");
    }

    @Test
    void combinesCriteria() {

        Criteria criteria = Criteria.in("brand", "acme", "orbit")
                .and(Criteria.between("price", 10, 50).or(Criteria.not(Criteria.exists("category"))));

        assertThat(ids(StandardParser.of(criteria))).containsExactlyInAnyOrder("1", "2", "7");
    }

    @Test
    void tunesRelevance() {

        var query = ExtendedDisMaxQueryParser.ofText("belkin ipod")
                .queryField("title", 5)
                .queryField("content")
                .minMatch("75%")
                .phraseFields("title", 10)
                .phraseSlop(2)
                .boostQueries(Criteria.is("inStock", true), 1.5);

        assertThat(ids(query)).containsExactly("5", "4");
    }

    @Test
    void findsTerms() {

        var query =
                TermsQueryParser.of("tags", List.of("python", "java", "rust")).query("inStock:true");

        assertThat(ids(query)).containsExactlyInAnyOrder("7", "8");
    }

    @Test
    void findsPlaces() {

        var nearby =
                GeoFilterQueryParser.of("store", new GeoPoint(45.15, -93.85), 5).sortByDistance();
        var hits = solr.search(nearby, Product.class).hits();
        double kilometres = hits.get(0).distance().orElseThrow();

        assertThat(hits).map(Hit::id).containsExactly("1", "2");
        assertThat(kilometres).isZero();
    }

    @Test
    void comparesRectangles() {

        var query = BBoxQueryParser.of("area", new Envelope(0, 10, 10, 0)).predicate(BBoxQueryParser.Predicate.WITHIN);

        assertThat(ids(query)).containsExactlyInAnyOrder("1", "2");
    }

    @Test
    void findsSimilar() {

        var query = MoreLikeThisQueryParser.of("1").fields("title", "content").filter(Criteria.is("inStock", true));

        assertThat(ids(query)).startsWith("2");
    }

    @Test
    void nestsParsers() {
        float[] vector = Catalog.X;
        var query = ExtendedDisMaxQueryParser.ofText("search")
                .queryField("content")
                .filter(GeoFilterQueryParser.of("store", new GeoPoint(45.15, -93.85), 50))
                .rerank(
                        KnnQueryParser.of("embedding", vector).topK(100),
                        r -> r.docs(100).weight(50));

        assertThat(ids(query)).containsExactly("1", "2");
    }

    @Test
    void anotherClientPostsTheFormToTheHandlersPath() {
        MultiValueMap<String, String> params = ExtendedDisMaxQueryParser.ofText("ipod")
                .handler("/browse")
                .writerType(WriterType.CSV)
                .fieldList("id")
                .sort("id asc")
                .build();
        String path = params.remove("qt").get(0);

        String csv = RestClient.create()
                .post()
                .uri(TestSolr.cloudUrls().get(0) + "/" + solr.collectionName().orElseThrow() + path)
                .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                .body(params)
                .retrieve()
                .body(String.class);

        assertThat(csv.lines().map(line -> line.split(",")[0])).containsExactly("id", "4", "5");
    }

    @Test
    void aNameThatQueryFieldsCannotHoldIsSearchedThroughACopy() {
        SolrTemplate tuned = TunedCollections.withShards(1);
        tuned.execute(SolrRequest.post("schema")
                .json("{\"add-copy-field\": {\"source\": \"long name_t\", \"dest\": \"long_name_t\"}}"));
        tuned.add(Map.of("id", "copied", "long name_t", "walrus"), Commit.soft());

        assertThat(tuned.count(ExtendedDisMaxQueryParser.ofText("walrus").queryField("long_name_t")))
                .isOne();
    }

    @Test
    void buildsParameters() {

        MultiValueMap<String, String> params =
                TermsQueryParser.of("tags", List.of("solr", "lucene")).build();

        assertThat(params.get("fq")).containsExactly("{!terms f=tags}solr,lucene");
    }

    private List<String> ids(QueryParser<?> query) {
        return solr.search(query).hits().stream().map(Hit::id).toList();
    }
}
