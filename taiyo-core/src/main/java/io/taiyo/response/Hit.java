package io.taiyo.response;

import io.taiyo.internal.plan.Elevation;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A document and what the search says about it.
 *
 * @param <T> the type of the document
 * @param doc the document
 * @param id its unique key, or null if a field list left that out
 * @param score its score
 * @param distance its distance from the centre of a geo filter that includes it, in the field's units (by default km)
 * @param highlights its snippets by field
 */
public record Hit<T>(
        T doc, @Nullable String id, float score, OptionalDouble distance, Map<String, List<String>> highlights) {

    /** Tells whether the search pinned this hit, which its score of at least 10<sup>30</sup> shows. */
    public boolean pinned() {
        return score >= Elevation.LEAST_SCORE && Float.isFinite(score);
    }

    /** Returns the snippets of a field, which are none if it has no match. */
    public List<String> highlights(String field) {
        return highlights.getOrDefault(field, List.of());
    }
}
