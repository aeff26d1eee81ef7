package io.taiyo.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.response.Hit;
import io.taiyo.testing.LegacySolr;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NestedDocumentTests {

    record Variant(String id, @JsonProperty("colour_s") String colour) {}

    record Shirt(
            String id,
            @JsonProperty("maker_s") String maker,
            @JsonProperty("colour_s") String colour,
            List<Variant> variants) {}

    private static final Criteria RED = Criteria.is("colour_s", "red");

    @Test
    void aSchemaWithoutPathsNeedsTheParentsNamed() {
        SolrTemplate solr = Topology.LEGACY.scratch();
        solr.execute(SolrRequest.post("update").param("commit", true).json("""
                [{"id": "old", "maker_s": "acme", "_childDocuments_": [{"id": "old1", "colour_s": "red"}]}]"""));
        var parents = ParentQueryParser.of(RED);
        assertThatThrownBy(() -> solr.search(parents)).hasMessageContaining("parents(criteria)");
        assertThat(solr.search(parents.parents(Criteria.exists("maker_s"))).hits())
                .map(Hit::id)
                .containsExactly("old");
    }

    @Test
    void aCatchAllFieldDoesNotPassForThePath() {
        SolrTemplate solr = LegacySolr.configSet()
                .schema(
                        "</fields>",
                        "<dynamicField name=\"*\" type=\"string\" indexed=\"false\" stored=\"false\"/></fields>")
                .collection(1);
        assertThat(List.of(
                        StandardParser.all().filter(Criteria.topLevel()),
                        ParentQueryParser.of(RED),
                        ChildQueryParser.of(RED)))
                .allSatisfy(query ->
                        assertThatThrownBy(() -> solr.count(query)).hasMessageStartingWith("Without _nest_path_"));
        assertThat(solr.count(ParentQueryParser.of(RED).parents(Criteria.exists("maker_s"))))
                .isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"ONE_SHARD", "TWO_SHARDS"})
    void joinsParentsAndChildren(Topology topology) {
        SolrTemplate solr = topology.scratch();
        solr.add(
                List.of(
                        new Shirt("s1", "acme", null, List.of(new Variant("s1a", "red"), new Variant("s1b", "blue"))),
                        new Shirt("s2", "acme", "red", List.of(new Variant("s2a", "blue"))),
                        new Shirt("s3", "orbit", null, List.of(new Variant("s3a", "red"), new Variant("s3b", "red")))),
                Commit.soft());
        Function<QueryParser<?>, String> ids =
                query -> OnEachTopology.ids(solr.search(query.sort("id asc")).hits());

        assertThat(ids.apply(ParentQueryParser.of(RED))).isEqualTo("s1 s3");
        assertThat(ids.apply(
                        ParentQueryParser.of(RED).parents(Criteria.topLevel()).filter("maker_s:orbit")))
                .isEqualTo("s3");
        assertThat(ids.apply(StandardParser.of("maker_s:acme").filter(ParentQueryParser.of(RED))))
                .isEqualTo("s1");
        assertThat(ids.apply(ChildQueryParser.of(Criteria.is("maker_s", "acme"))))
                .isEqualTo("s1a s1b s2a");
        assertThat(ids.apply(ChildQueryParser.of(RED).parents(Criteria.topLevel())))
                .isEqualTo("s2a");
        assertThat(ids.apply(ChildQueryParser.of(TermsQueryParser.of("id", List.of("s1")))
                        .filter(RED)))
                .isEqualTo("s1a");

        assertThat(ids.apply(StandardParser.of(RED))).isEqualTo("s1a s2 s3a s3b");
        assertThat(ids.apply(StandardParser.of(RED).filter(Criteria.topLevel())))
                .isEqualTo("s2");

        var scored = solr.search(
                ParentQueryParser.of(StandardParser.of("colour_s:red^=1")).score(ParentQueryParser.Score.TOTAL),
                Shirt.class);
        assertThat(scored.hits()).extracting(Hit::id, Hit::score).containsExactly(tuple("s3", 2f), tuple("s1", 1f));
        assertThat(scored.docs().get(1).variants())
                .containsExactly(new Variant("s1a", "red"), new Variant("s1b", "blue"));
    }
}
