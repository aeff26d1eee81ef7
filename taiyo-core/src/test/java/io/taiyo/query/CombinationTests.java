package io.taiyo.query;

import static io.taiyo.query.Catalog.HOME;
import static io.taiyo.query.Catalog.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.document.GeoPoint;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.query.GeoFilterQueryParser.Score;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Options that Solr gets silently wrong when they meet. */
class CombinationTests extends OnEachTopology {

    private static final StandardParser ALL = StandardParser.all();
    private static final KnnQueryParser KNN = KnnQueryParser.of("embedding", X);
    private static final GeoFilterQueryParser NEAR = GeoFilterQueryParser.of("store", HOME, 10);
    private static final ExtendedDisMaxQueryParser IPOD =
            ExtendedDisMaxQueryParser.ofText("ipod").queryField("title");

    @Test
    void aGroupHoldsItsHitsFromEveryShardOnASmallPage() {
        SolrTemplate scratch = topology.scratch();
        scratch.add(
                IntStream.range(0, 30)
                        .mapToObj(i -> new SolrDocument()
                                .set("id", "d%02d".formatted(i))
                                .set("third_s", "c" + i % 3))
                        .toList(),
                Commit.soft());
        var page = StandardParser.of("third_s:*").sort("id asc").rows(1);
        var group = scratch.search(page.group(g -> g.by("third_s").limit(10)))
                .groups("third_s")
                .groups()
                .get(0);
        assertThat(group.numFound()).isEqualTo(10);
        assertThat(ids(group.hits())).isEqualTo("d00 d03 d06 d09 d12 d15 d18 d21 d24 d27");
    }

    @Test
    void aFunctionGroupsIntoTheMainListOrIsRefused() {
        var query =
                ALL.sort("price asc").group(g -> g.func("floor(div(price,100))").main(true));
        if (sharded()) {
            assertThatExceptionOfType(SolrBadRequestException.class).isThrownBy(() -> search(query));
        } else {
            assertThat(ranked(query)).isEqualTo("7 4 6");
            assertThat(search(query).numFound()).isEqualTo(8);
        }
    }

    @Test
    void collapsingAGeoSearchKeepsTheNearest() {
        SolrTemplate scratch = topology.scratch();
        scratch.add(
                IntStream.of(2, 0, 1)
                        .mapToObj(i -> new SolrDocument()
                                .set("id", "chain!" + i)
                                .set("chain_s", "one")
                                .set("shop_p", (45 + i * 0.1) + ",10"))
                        .toList(),
                Commit.soft());
        var shops = GeoFilterQueryParser.of("shop_p", new GeoPoint(45, 10), 100).collapse("chain_s");
        assertThat(ids(scratch.search(shops.score(Score.KILOMETERS)).hits())).isEqualTo("chain!0");
        assertThat(ids(scratch.search(shops.sortByDistance()).hits())).isEqualTo("chain!0");
    }

    @Test
    void aTermsOrGeoParserNarrowsAVectorFilterFirst() {
        var nearest = KNN.topK(1);
        assertThat(matched(TermsQueryParser.of("category", List.of("kitchen")).filter(nearest)))
                .isEqualTo("7");
        assertThat(matched(NEAR.query("brand:orbit").filter(nearest))).isEqualTo("3");
        assertThat(matched(TermsQueryParser.of("category", List.of("kitchen"))
                        .tagged("c")
                        .filter(nearest.excludeTags("c"))))
                .isEmpty();
    }

    @Test
    void theFiltersOfParentsApplyBeforePassagesArePicked() {
        assumeModernSchema();
        SolrTemplate scratch = topology.scratch();
        scratch.execute(SolrRequest.post("schema").json("""
                {"add-field-type": {"name": "passage", "class": "solr.DenseVectorField", "vectorDimension": 2},
                 "add-field": {"name": "passage", "type": "passage"}}"""));
        scratch.add(
                IntStream.range(0, 30)
                        .mapToObj(i -> new SolrDocument()
                                .set("id", "book" + i)
                                .set("shelf_s", i < 29 ? "near" : "far")
                                .set(
                                        "passages",
                                        List.of(new SolrDocument()
                                                .set("id", "passage" + i)
                                                .set("passage", new float[] {i, 0}))))
                        .toList(),
                Commit.soft());
        var books = ParentQueryParser.of(KnnQueryParser.of("passage", new float[] {0, 0}))
                .score(ParentQueryParser.Score.MAX);
        var hybrid = HybridQueryParser.of(StandardParser.of(Criteria.none()), books);

        assertThat(ids(scratch.search(books.filter("shelf_s:far")).hits())).isEqualTo("book29");
        assertThat(ids(scratch.search(hybrid.window(2).filter("shelf_s:far")).hits()))
                .isEqualTo("book29");
        assertThat(scratch.count(hybrid.window(40))).isEqualTo(30);
    }

    @Test
    void aHighlightQueryIsSolrsSyntaxWhateverTheParser() {
        var query = IPOD.filter("id:4").highlight(h -> h.fields("title").query("title:apple"));
        assertThat(search(query).hits().get(0).highlights("title")).containsExactly("<em>Apple</em> iPod");
    }

    @Test
    void aHybridHighlightsALegWhoseBoostHasParameters() {
        var query = HybridQueryParser.of(IPOD.boost("$by").param("by", "price"), KNN)
                .filter("id:4")
                .highlight(h -> h.fields("title"));
        assertThat(search(query).hits().get(0).highlights("title")).containsExactly("Apple <em>iPod</em>");
    }

    @Test
    void aHybridFacetSeesPastTheTaggedFiltersOfItsLegs() {
        Criteria books = Criteria.is("category", "books").tagged("c");
        var query = HybridQueryParser.of(IPOD.filter(books), KNN.filter(books))
                .facet(f -> f.field("category", o -> o.excludeTags("c")));
        assertThat(matched(query)).isEqualTo("1 2 3");
        assertThat(counts(search(query).facets().field("category").buckets()))
                .isEqualTo("books=3 electronics=3 kitchen=1");
    }

    @Test
    void whatCannotWorkTogetherIsRefused() {
        refused("farthest first", () -> ALL.rerank(NEAR.score(Score.KILOMETERS)));
        refused("rerank with group", () -> ALL.rerank(KNN).group(g -> g.by("brand")));

        refused(
                "Two legs",
                () -> HybridQueryParser.of(IPOD.facet(f -> f.fields("brand")), KNN.facet(f -> f.fields("tags"))));
        refused("without wildcards", () -> KNN.highlight(h -> h.text("ipod").fields("t*")));
    }

    private void refused(String reason, Supplier<QueryParser<?>> parser) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> search(parser.get()))
                .withMessageContaining(reason);
    }
}
