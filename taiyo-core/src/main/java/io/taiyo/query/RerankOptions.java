package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.syntax.LocalParams;

/** How a second parser changes the scores of the best hits (<code>{!rerank}</code>). */
public final class RerankOptions extends Options<RerankOptions> {

    private static final String PARSER = Params.PART + "reRankQuery";

    /** How the second score, times the weight, meets the first ({@code reRankOperator}). */
    public enum Combination {
        /** It is added, the default. */
        ADD,
        /** It multiplies. */
        MULTIPLY,
        /** It replaces. */
        REPLACE
    }

    private RerankOptions(Params params) {
        super(params);
    }

    static RerankOptions of(QueryParser<?> parser) {
        Arguments.present("rerank", parser).checkNests();
        return new RerankOptions(Params.EMPTY.set(PARSER, parser));
    }

    /** Sets how many hits of each shard are scored again ({@code reRankDocs}, default 200). */
    public RerankOptions docs(int docs) {
        return withLocal("reRankDocs", Arguments.positive("docs", docs));
    }

    /** Multiplies the second score ({@code reRankWeight}, default 2). */
    public RerankOptions weight(double weight) {
        return withLocal("reRankWeight", Arguments.finite("weight", weight));
    }

    /** Sets how the two scores combine ({@code reRankOperator}). */
    public RerankOptions operator(Combination combination) {
        return withLocal("reRankOperator", combination);
    }

    @Override
    void write(PlanBuilder request, QueryParser<?> parser) {
        QueryParser<?> second = params.get(PARSER, QueryParser.class);
        Arguments.require(
                !parser.params.has(QueryParser.GROUP), "Solr ignores rerank with group. Use collapse instead");
        Arguments.require(
                !(second instanceof GeoFilterQueryParser geo && geo.scoresFarthestHighest())
                        || params.get(Params.LOCAL + "reRankWeight", Double.class, 1.0) < 0,
                "rerank by a distance would put the farthest first. Use score(RECIP_DISTANCE), or a negative weight");
        LocalParams query = second.nested(request, parser.restrictions());
        request.set("rq", new LocalParams("rerank", "").addLocalsOf(params).add("reRankQuery", query));
    }

    @Override
    RerankOptions copy(Params changed) {
        return new RerankOptions(changed);
    }
}
