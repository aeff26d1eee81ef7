package io.taiyo.query;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.taiyo.SolrTemplate;
import io.taiyo.response.FacetBucket;
import io.taiyo.response.Hit;
import io.taiyo.response.SolrResponse;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a class's tests against the catalog on one shard, on two, and on an old configset. */
@ParameterizedClass
@EnumSource(Topology.class)
abstract class OnEachTopology {

    @Parameter
    Topology topology;

    SolrTemplate solr;

    @BeforeEach
    void connect() {
        solr = topology.catalog();
    }

    boolean sharded() {
        return topology != Topology.ONE_SHARD;
    }

    /** Skips a test that changes the schema, or needs what the old configset lacks. */
    void assumeModernSchema() {
        assumeTrue(topology != Topology.LEGACY, "Needs a managed schema of today");
    }

    SolrResponse<Product> search(QueryParser<?> parser) {
        return solr.search(parser, Product.class);
    }

    /** The ids of the hits in their order, joined by spaces. */
    String ranked(QueryParser<?> parser) {
        return ids(search(parser).hits());
    }

    /** The ids of the hits in their own order, joined by spaces. */
    String matched(QueryParser<?> parser) {
        return search(parser).hits().stream().map(Hit::id).sorted().collect(Collectors.joining(" "));
    }

    float score(QueryParser<?> parser, String id) {
        return search(parser).hits().stream()
                .filter(hit -> hit.id().equals(id))
                .findFirst()
                .orElseThrow()
                .score();
    }

    static String ids(List<? extends Hit<?>> hits) {
        return hits.stream().map(Hit::id).collect(Collectors.joining(" "));
    }

    static String counts(List<FacetBucket> buckets) {
        return buckets.stream()
                .map(bucket -> bucket.value() + "=" + bucket.count())
                .collect(Collectors.joining(" "));
    }
}
