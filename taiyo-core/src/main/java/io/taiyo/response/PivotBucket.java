package io.taiyo.response;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value in a hierarchy of facets.
 *
 * @param field the field at this level
 * @param value a string, number or boolean, or null for the hits that have no value
 * @param count the number of hits
 * @param buckets the values of the next field among these hits
 * @param stats the statistics of these hits by field, if they were asked for in pivots
 */
public record PivotBucket(
        String field, @Nullable Object value, long count, List<PivotBucket> buckets, Map<String, FieldStats> stats) {

    /** Creates a bucket with no statistics. */
    public PivotBucket(String field, @Nullable Object value, long count, List<PivotBucket> buckets) {
        this(field, value, count, buckets, Map.of());
    }
}
