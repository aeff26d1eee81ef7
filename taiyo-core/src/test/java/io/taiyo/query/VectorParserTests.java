package io.taiyo.query;

import static io.taiyo.query.Catalog.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.Commit;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class VectorParserTests extends OnEachTopology {

    private static final KnnQueryParser KNN = KnnQueryParser.of("embedding", X);

    private static final Criteria ELECTRONICS = Criteria.is("category", "electronics");

    /** With the three nearest on any shard being these, a filter that applies afterwards leaves nothing. */
    private static final KnnQueryParser NEAREST = KNN.topK(1);

    record Embedded(String id, float[] embedding, Instant published, List<String> tags, Float score) {}

    @Test
    void ranksByCosineWithSolrsScore() {
        assertThat(ranked(KNN)).isEqualTo("1 2 3 6 5 7 4 8");
        assertThat(score(KNN, "3")).isCloseTo((float) (1 + Math.sqrt(0.5)) / 2, within(1e-5f));
    }

    @Test
    void rowsFollowTopKUnlessSet() {
        assertThat(ranked(KNN.topK(3))).isEqualTo("1 2 3");
        assertThat(ranked(KNN.rows(2).topK(5).start(1))).isEqualTo("2 3");
        assertThat(KNN.topK(20).build().get("rows")).containsExactly("20");
    }

    @Test
    void filtersApplyBeforeTheNeighboursArePicked() {
        assertThat(ranked(NEAREST.filter(ELECTRONICS)
                        .filter("published:[NOW-100YEARS TO NOW]")
                        .fieldList(topology == Topology.LEGACY ? "sku" : "id", "title")))
                .isEqualTo("6");
    }

    @Test
    void withAPreFilterTheOtherFiltersApplyAfter() {
        assertThat(ranked(NEAREST.preFilter("category:electronics AND price:[* TO 200]")
                        .preFilter(Criteria.is("inStock", true))))
                .isEqualTo("5");
        assertThat(ranked(NEAREST.preFilter(TermsQueryParser.of("tags", List.of("a,b", "it's")))))
                .isEqualTo("7");
        assertThat(ranked(NEAREST.preFilter("category:books").filter(ELECTRONICS)))
                .isEmpty();
    }

    @Test
    void tagsChooseThePreFilters() {
        var both = NEAREST.filter("{!tag=kind}category:electronics")
                .filter(Criteria.is("id", "8").tagged("one"));
        var tagged = NEAREST.filter(Criteria.is("id", "8").tagged("one"))
                .filter(Criteria.all().tagged("all"));
        assertThat(ranked(tagged.includeTags("one"))).isEqualTo("8");
        assertThat(ranked(tagged.includeTags("all"))).isEmpty();
        assertThat(ranked(tagged.excludeTags("all"))).isEqualTo("8");
        assertThat(ranked(tagged.excludeTags("one"))).isEmpty();
        assertThat(ranked(both.includeTags("kind"))).isEmpty();
    }

    @Test
    void asAFilterItPicksAmongWhatTheOtherFiltersLeave() {
        var last = StandardParser.all().filter(Criteria.is("id", "8").tagged("one"));
        assertThat(matched(last.filter(NEAREST))).isEqualTo("8");
        assertThat(matched(last.filter(NEAREST.includeTags("one")))).isEqualTo("8");
        assertThat(matched(last.filter(NEAREST.excludeTags("one")))).isEmpty();
        assertThat(matched(StandardParser.all().filter(NEAREST.filter("id:8")))).isEqualTo("8");
    }

    @Test
    void reranksAnotherParser() {
        var query = StandardParser.of("category:electronics^=1");
        assertThat(ranked(query.rerank(KNN.topK(100)))).isEqualTo("6 5 4");
        assertThat(score(query.rerank(KNN, r -> r.docs(10).weight(4)), "4")).isEqualTo(3f);
        assertThat(score(query.rerank(KNN, r -> r.weight(4).operator(RerankOptions.Combination.REPLACE)), "4"))
                .isEqualTo(2f);
    }

    @Test
    void similarityThresholdIsOnTheScore() {
        var similar = VectorSimilarityQueryParser.of("embedding", X, 0.85);
        if (!TestSolr.isAtLeast("9.7")) {
            assertThatExceptionOfType(SolrException.class)
                    .isThrownBy(() -> search(similar))
                    .withMessageContaining("Solr 9.7");
            return;
        }
        assertThat(ranked(similar)).isEqualTo("1 2 3");
        assertThat(ranked(VectorSimilarityQueryParser.of("embedding", X, 0.9).minTraverse(0.1)))
                .isEqualTo("1 2");
        assertThat(ranked(similar.preFilter("inStock:true").preFilter("price:[* TO 40]")))
                .isEqualTo("1");
        assertThat(ranked(similar.filter("brand:acme")
                        .sort("price desc", "score desc")
                        .rows(20)))
                .isEqualTo("2 1");
        assertThat(matched(StandardParser.of("inStock:false").filter(similar))).isEqualTo("3");
    }

    @Test
    void applicationEncodesTheText() {
        var query = KnnTextToVectorQueryParser.of("embedding", "a camera").topK(2);
        assertThat(ranked(query)).isEqualTo("6 5");
        assertThat(ranked(query.preFilter("inStock:true").rows(1))).isEqualTo("5");
        assertThat(ranked(query.filter(Criteria.is("brand", "apple").tagged("semantic"))
                        .includeTags("semantic")))
                .isEqualTo("4");
        assertThat(ranked(query.filter("id:(5 6)").sort("published asc"))).isEqualTo("5 6");
    }

    @Test
    void missingEncoderIsExplained() {
        SolrTemplate plain = TestSolr.cloud().collection(solr.collectionName().orElseThrow());
        assertThatIllegalStateException()
                .isThrownBy(() -> plain.search(KnnTextToVectorQueryParser.of("embedding", "music")))
                .withMessageContainingAll("TextEncoder", "textEncoder(", "EmbeddingModel");
    }

    @Test
    void missingParserInSolrIsExplained() {
        assertThatExceptionOfType(SolrException.class)
                .isThrownBy(() -> search(KnnTextToVectorQueryParser.of("embedding", "music", "minilm")))
                .withMessageContainingAll("module llm", "TextToVectorQParserPlugin", "solrconfig.xml")
                .satisfies(ex -> assertThat(ex.status()).isEqualTo(400));
    }

    @Test
    void wrongDimensionNamesTheField() {
        var tooShort = KnnQueryParser.of("embedding", new float[] {1, 2, 3});
        for (QueryParser<?> query :
                List.of(tooShort, StandardParser.all().filter(tooShort), HybridQueryParser.of(KNN, tooShort))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> search(query))
                    .withMessage(
                            "The query vector for field 'embedding' has dimension 3, but the field's vectorDimension is 4");
        }
    }

    @Test
    void zeroVectorIsRefusedOnlyForCosine() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> search(KnnQueryParser.of("embedding", new float[4])))
                .withMessageContainingAll("'embedding'", "all zeros", "cosine");
        assertThat(ranked(KnnQueryParser.of("plane", new float[2]).topK(2))).isEqualTo("1 2");
    }

    @Test
    void searchesAFieldOfBytes() {
        assertThat(ranked(KnnQueryParser.of("bytes", new float[] {52, 0}).topK(2)))
                .isEqualTo("5 6");
    }

    @Test
    void solr10OptionsDoNoHarmOnAnySolr() {
        var tuned = KNN.topK(3)
                .efSearchScaleFactor(2)
                .saturationThreshold(0.99, 7)
                .seedQuery(Criteria.is("category", "books"))
                .filteredSearchThreshold(60);
        assertThat(ranked(tuned)).isEqualTo("1 2 3");
    }

    @Test
    void typeWithVectorsIsReadFromCborWithTheSameResult() {
        var query = KNN.topK(3)
                .facet(f -> f.fields("tags")
                        .missing(true)
                        .range("price", 0, 100, 12.5)
                        .pivotFields("inStock", "price"))
                .jsonFacet("mean", JsonFacet.avg("price"))
                .stats(s -> s.fields("price", "published").percentiles(50))
                .highlight(h -> h.fields("content").text("lucene"));
        var cbor = solr.search(query, Embedded.class);
        var json = solr.search(query.writerType(WriterType.JSON), Embedded.class);
        assertThat(cbor.requests().get(0).get("wt")).containsExactly("cbor");
        assertThat(json.requests().get(0).get("wt")).containsExactly("json");
        assertThat(cbor.docs().get(1).embedding()).containsExactly(0.9f, 0.1f, 0, 0);
        assertThat(cbor.hits()).usingRecursiveComparison().isEqualTo(json.hits());
        assertThat(cbor.facets()).isEqualTo(json.facets());
        assertThat(cbor.stats()).isEqualTo(json.stats());
    }

    @Test
    void errorInCborKeepsItsReason() {
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> solr.search(KNN.sort("nowhere asc"), Embedded.class))
                .withMessageContaining("nowhere");
    }

    @Test
    void failureFromAStoredZeroVectorIsExplained() {
        // Taiyo refuses to write one, but another client may have.
        String ghost = "[{\"id\": \"ghost\", \"embedding\": [0, 0, 0, 0]}]";
        assumeModernSchema();
        solr.execute(SolrRequest.post("update").param("commit", true).json(ghost));
        try {
            assertThatExceptionOfType(SolrException.class)
                    .isThrownBy(() -> search(KNN))
                    .withMessageContainingAll("'embedding'", "all-zero vector");
        } finally {
            solr.deleteById("ghost", Commit.hard());
        }
    }
}
