package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.Vector;

/**
 * Finds every document whose vector scores at least a threshold (<code>{!vectorSimilarity}</code>, Solr 9.7).
 *
 * <pre>{@code
 * VectorSimilarityQueryParser.of("embedding", vector, 0.85)
 * }</pre>
 */
public final class VectorSimilarityQueryParser extends VectorQueryParser<VectorSimilarityQueryParser> {

    private VectorSimilarityQueryParser(Params params) {
        super(params);
    }

    /** Matches scores of at least {@code minReturn}. On a cosine field the score is {@code (1 + cosine) / 2}. */
    public static VectorSimilarityQueryParser of(String field, float[] vector, double minReturn) {
        return new VectorSimilarityQueryParser(Params.EMPTY)
                .with(FIELD, Arguments.notBlank("field", field))
                .with(VECTOR, new Vector("vector", vector))
                .withLocal("minReturn", Arguments.finite("minReturn", minReturn));
    }

    /** Follows the graph only through documents that score at least this ({@code minTraverse}, default all). */
    public VectorSimilarityQueryParser minTraverse(double minTraverse) {
        if (minTraverse == Double.NEGATIVE_INFINITY) {
            return copy(params.without(Params.LOCAL + "minTraverse"));
        }
        double minReturn = params.get(Params.LOCAL + "minReturn", Double.class);
        // Solr compares the two as floats.
        Arguments.require(
                (float) Arguments.finite("minTraverse", minTraverse) <= (float) minReturn,
                "minTraverse " + minTraverse + " must not be above minReturn " + minReturn);
        return withLocal("minTraverse", minTraverse);
    }

    @Override
    String name() {
        return "vectorSimilarity";
    }

    @Override
    VectorSimilarityQueryParser copy(Params changed) {
        return new VectorSimilarityQueryParser(changed);
    }
}
