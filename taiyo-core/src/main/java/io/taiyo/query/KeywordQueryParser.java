package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.PlanBuilder;

/**
 * The options of the parsers that search for words.
 *
 * @param <P> the concrete parser, which every option returns
 */
public abstract class KeywordQueryParser<P extends KeywordQueryParser<P>> extends QueryParser<P> {

    static final String QUERY = Params.PART + "q";

    KeywordQueryParser(Params params) {
        super(params);
    }

    /** Sets how words with no operator between them combine ({@code q.op}, default OR). */
    public P queryOperator(Operator operator) {
        return withLocal("q.op", operator.name());
    }

    /** Sets the field of words that name none ({@code df}). */
    public P defaultField(String field) {
        return withLocal("df", Arguments.notBlank("defaultField", field));
    }

    /** The query as it is sent. */
    String query() {
        return params.get(QUERY, String.class);
    }

    @Override
    void writeQuery(PlanBuilder request) {
        request.set("q", query());
        request.set("defType", name());
        params.forEach(Params.LOCAL, request::setAll);
    }
}
