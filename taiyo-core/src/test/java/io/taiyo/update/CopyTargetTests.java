package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.document.SolrDocument;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import io.taiyo.testing.TestSolr;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A hit that holds the stored targets of copy rules is written back. */
class CopyTargetTests {

    private final SolrTemplate solr = Topology.LEGACY.solr();
    private final String id = newId();

    private SolrDocument hit() {
        return solr.search(StandardParser.of(Criteria.is("sku", id))).docs().get(0);
    }

    @Test
    void anUnchangedHitStaysAsItWas() {
        solr.add(
                Map.of("sku", id, "title", "same", "content", "same", "brand", "Acme Corporation", "size_label", "XL"),
                Commit.soft());
        SolrDocument before = hit();

        solr.add(before, Commit.soft());
        try (BulkIndexer indexer = solr.bulk(b -> b.commit(Commit.soft()))) {
            indexer.add(hit().remove("_version_"));
        }

        assertThat(hit().remove("_version_").asMap())
                .containsEntry("text", List.of("same", "same"))
                .containsEntry("brand_lower", "Acme Cor")
                .containsEntry("size_facet", List.of("XL"))
                .isEqualTo(before.remove("_version_").asMap());
    }

    @Test
    void theCopyOfAChangedOrRemovedSourceGoesAndAValueOfTheUsersOwnStays() {
        solr.add(Map.of("sku", id, "title", "old", "content", "words", "brand", "a", "text", "own"), Commit.soft());

        solr.add(hit().set("title", "new").set("brand", "b").remove("content"), Commit.soft());

        assertThat(hit().getAll("text", String.class)).containsExactlyInAnyOrder("own", "new");
        assertThat(hit().asMap()).containsEntry("brand_lower", "b").doesNotContainKeys("english", "vectored");
    }

    @Test
    void aDocumentThatWasNotReadKeepsAValueThatTheStoredSourceHas() {
        solr.add(Map.of("sku", id, "title", "sale"));

        solr.add(Map.of("sku", id, "title", "new", "text", "sale"), Commit.soft());

        assertThat(hit().getAll("text", String.class)).containsExactlyInAnyOrder("sale", "new");
    }

    @Test
    void aTypeMayMapATargetWithItsSourceOrWithout() {
        record Both(
                String id,
                String title,
                List<String> text,
                @JsonProperty("_version_") long version) {}
        record Target(String id, List<String> text) {}
        solr.add(new Both(id, "old", List.of(), 0), Commit.soft());

        solr.add(
                new Both(id, "new", hit().getAll("text", String.class), hit().get("_version_", Long.class)),
                Commit.soft());
        assertThat(hit().get("text")).isEqualTo(List.of("new"));

        solr.add(new Target(id, List.of("new")), Commit.soft());
        assertThat(hit().get("text")).isEqualTo(List.of("new"));
    }

    @Test
    void copiesInAnotherTypeAndInChildrenAreKnownToo() {
        SolrTemplate core = TestSolr.core();
        core.execute(SolrRequest.post("schema").json("""
                {"add-field-type": {"name": "v2", "class": "solr.DenseVectorField", "vectorDimension": 2},
                 "add-field": [{"name": "v", "type": "v2"}, {"name": "w", "type": "v2"}],
                 "add-copy-field": [{"source": "v", "dest": "w"}, {"source": "price_d", "dest": "all_ss"},
                   {"source": "at_dt", "dest": "all_ss"}, {"source": "count_s", "dest": "counts_is"}]}"""));
        var child = new SolrDocument().set("id", "child").set("count_s", "5");
        core.add(
                Map.of(
                        "id",
                        id,
                        "price_d",
                        30,
                        "at_dt",
                        Instant.ofEpochMilli(100),
                        "v",
                        new float[] {0.1f, 2},
                        "c",
                        child),
                Commit.soft());
        var query = StandardParser.of(Criteria.is("id", id)).fieldList("*", "[child]");
        SolrDocument read = core.search(query).docs().get(0);

        core.add(read.set("c", read.get("c", SolrDocument.class).set("count_s", "6")), Commit.soft());

        SolrDocument after = core.search(query).docs().get(0);
        assertThat(after.getAll("all_ss", String.class)).hasSize(2);
        assertThat(after.get("w")).isEqualTo(List.of(0.1, 2.0));
        assertThat(after.get("c", SolrDocument.class).get("counts_is")).isEqualTo(List.of(6));
    }
}
