package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.plan.Vector;
import io.taiyo.internal.syntax.LocalParams;

/**
 * Finds the nearest neighbours of a text, which the application or Solr turns into a vector. The text is data.
 *
 * <pre>{@code
 * KnnTextToVectorQueryParser.of("embedding", "afraid of heights").topK(20)
 * }</pre>
 */
public final class KnnTextToVectorQueryParser extends AbstractKnnQueryParser<KnnTextToVectorQueryParser> {

    private static final String TEXT = Params.PART + "text";

    private KnnTextToVectorQueryParser(Params params) {
        super(params);
    }

    /** Searches the field with the vector that the application's {@code TextEncoder} gives, on any Solr. */
    public static KnnTextToVectorQueryParser of(String field, String text) {
        return new KnnTextToVectorQueryParser(Params.EMPTY
                .set(FIELD, Arguments.notBlank("field", field))
                .set(TEXT, Values.wellFormed(Arguments.notBlank("text", text))));
    }

    /** Searches the field with the vector that a model in Solr gives (<code>{!knn_text_to_vector}</code>, Solr 9.8). */
    public static KnnTextToVectorQueryParser of(String field, String text, String model) {
        return of(field, text).withLocal("model", Arguments.notBlank("model", model));
    }

    @Override
    LocalParams search(PlanBuilder request) {
        if (params.has(Params.LOCAL + "model")) {
            return new LocalParams(name(), words()).addLocalsOf(params);
        }
        return search(request, "knn", new Vector("The TextEncoder's vector", request.encode(words())));
    }

    @Override
    String words() {
        return params.get(TEXT, String.class);
    }

    @Override
    String name() {
        return "knn_text_to_vector";
    }

    @Override
    KnnTextToVectorQueryParser copy(Params changed) {
        return new KnnTextToVectorQueryParser(changed);
    }
}
