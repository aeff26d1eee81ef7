package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.Vector;

/**
 * Finds the nearest neighbours of a vector (<code>{!knn}</code>).
 *
 * <pre>{@code
 * KnnQueryParser.of("embedding", vector).topK(20).filter(Criteria.is("language", "en"))
 * }</pre>
 */
public final class KnnQueryParser extends AbstractKnnQueryParser<KnnQueryParser> {

    private KnnQueryParser(Params params) {
        super(params);
    }

    /** Searches the field ({@code f}) with a copy of the vector. */
    public static KnnQueryParser of(String field, float[] vector) {
        return new KnnQueryParser(
                Params.EMPTY.set(FIELD, Arguments.notBlank("field", field)).set(VECTOR, new Vector("vector", vector)));
    }

    @Override
    String name() {
        return "knn";
    }

    @Override
    KnnQueryParser copy(Params changed) {
        return new KnnQueryParser(changed);
    }
}
