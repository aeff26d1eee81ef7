package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.PlanBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parser that by itself is sent as one more filter, beside an optional query.
 *
 * @param <P> the concrete parser, which every option returns
 */
public abstract class FilteringQueryParser<P extends FilteringQueryParser<P>> extends QueryParser<P> {

    static final String SCORE = Params.LOCAL + "score";

    private static final String QUERY = Params.PART + "q";

    FilteringQueryParser(Params params) {
        super(params);
    }

    /** Sets a query in Lucene's syntax that the hits must also match ({@code q}, default all documents). */
    public P query(String syntax) {
        return with(QUERY, Criteria.raw(Arguments.notBlank("query", syntax)));
    }

    @Override
    void writeQuery(PlanBuilder request) {
        String query = params.get(QUERY, Criteria.class, Criteria.all()).filterSyntax();
        String own = clause(request, List.of()).addList("tag", params.all(TAGS)).toString();
        // Only the main query has a score.
        request.set("q", isRanked() ? own : query);
        request.set("defType", "lucene");
        if (!isRanked() || params.has(QUERY)) {
            request.add("fq", isRanked() ? query : own);
        }
    }

    @Override
    List<Filter> nestedFilters() {
        return Filter.concat(
                filters(), params.<Criteria>all(QUERY).stream().map(Filter::of).toList());
    }

    @Override
    List<Filter> restrictions() {
        if (!params.get(Params.LOCAL + "filter", Boolean.class, true)) {
            return nestedFilters();
        }
        P alone = copy(params.without(FILTERS).without(QUERY).without(SCORE));
        return Filter.concat(nestedFilters(), List.of(Filter.of(alone)));
    }

    @Override
    void checkServesAsFilter() {
        Arguments.require(
                !isRanked(),
                "score has no effect in a filter. Search with this parser, or rerank with it, or leave score out");
    }

    @Override
    @Nullable
    String highlightQuery(PlanBuilder request, List<String> fields) {
        return isRanked() && params.has(QUERY)
                ? params.get(QUERY, Criteria.class).filterSyntax()
                : null;
    }

    @Override
    boolean isRanked() {
        return params.has(SCORE);
    }
}
