package io.taiyo.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.document.SolrDocument;
import io.taiyo.handlers.Library;
import io.taiyo.query.Criteria;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.JoinQueryParser;
import io.taiyo.query.StandardParser;
import io.taiyo.response.FacetBucket;
import io.taiyo.response.FieldAnalysis;
import io.taiyo.response.Hit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The code of docs/more-of-solr.md. */
class HandlersDocsTests {

    private final SolrTemplate solr = Library.TWO_SHARDS.solr();

    record Price(String id, @JsonProperty("price_f") double price) {}

    @Test
    void exports() {
        List<Price> report = new ArrayList<>();

        try (Stream<Price> prices = solr.export(StandardParser.of(Criteria.is("kind_s", "book")), Price.class)) {
            prices.forEach(report::add);
        }

        assertThat(report).hasSize(1200).contains(new Price("b12", 1.2));
    }

    @Test
    void runsAnExpression() {
        String collection = Library.TWO_SHARDS.collection();
        String kind = "book";
        List<SolrDocument> report = new ArrayList<>();

        String expression = """
                having(
                  rollup(
                    search(?, q=?, fl="author_s,price_f", sort="author_s asc", qt="/export"),
                    over="author_s", max(price_f)),
                  gt(max(price_f), ?))""";
        try (Stream<SolrDocument> tuples =
                solr.streamExpression(expression, collection, Criteria.is("kind_s", kind), 119.75)) {
            tuples.forEach(report::add);
        }

        assertThat(report).extracting(tuple -> tuple.get("author_s")).containsExactly("a6", "a7");
    }

    @Test
    void joins() {
        var bySwedes = JoinQueryParser.of("id", "author_s", Criteria.is("country_s", "SE"));
        var query = StandardParser.of(Criteria.lessThan("price_f", 10)).filter(bySwedes);

        assertThat(solr.count(query)).isEqualTo(24);
    }

    @Test
    void pinsAndHides() {
        String text = "novels";

        var query = ExtendedDisMaxQueryParser.ofText(text)
                .queryField("bio_t")
                .pin("a7", "a2")
                .hide("a1");
        List<Hit<SolrDocument>> hits = solr.search(query).hits();
        boolean promoted = hits.get(0).pinned();

        assertThat(promoted).isTrue();
        assertThat(hits).extracting(Hit::id).containsExactly("a7", "a2", "a0");
    }

    @Test
    void looksIntoAField() {
        List<FacetBucket> terms = solr.terms("bio_t", "nov", 10);

        FieldAnalysis analysis = solr.analyze("title_txt_en", "The Running Foxes");
        List<String> indexed = analysis.indexTerms(); // [run, fox]

        assertThat(terms).containsExactly(new FacetBucket("novels", 3));
        assertThat(indexed).containsExactly("run", "fox");
    }

    @Test
    void sendsAnyBody() {
        byte[] csv = "id,kind_s\nimported,import".getBytes(UTF_8);

        solr.execute(SolrRequest.post("update").param("commit", true).body("text/csv", csv));
        byte[] xml = solr.download(
                SolrRequest.get("select").param("q", "kind_s:import").param("wt", "xml"));

        assertThat(new String(xml, UTF_8)).startsWith("<?xml").contains("imported");
    }
}
