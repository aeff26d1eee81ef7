package io.taiyo.response;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The facets of a search, each under its field's name or the key that it was given.
 *
 * @param fields the counts by value
 * @param queries the counts by query
 * @param ranges the counts by range
 * @param pivots the hierarchies, each under its fields joined by commas
 * @param json the bucket of all hits, which holds the JSON facets
 * @param intervals the counts by interval, each under its key
 */
public record Facets(
        Map<String, FieldFacet> fields,
        Map<String, Long> queries,
        Map<String, RangeFacet> ranges,
        Map<String, List<PivotBucket>> pivots,
        JsonFacetResult json,
        Map<String, List<FacetBucket>> intervals) {

    /** Creates facets with no intervals. */
    public Facets(
            Map<String, FieldFacet> fields,
            Map<String, Long> queries,
            Map<String, RangeFacet> ranges,
            Map<String, List<PivotBucket>> pivots,
            JsonFacetResult json) {
        this(fields, queries, ranges, pivots, json, Map.of());
    }

    /** Returns the intervals of a field by their lower bounds, which are none if it has none. */
    public List<FacetBucket> intervals(String field) {
        return intervals.getOrDefault(field, List.of());
    }

    /** Returns a field facet, which is empty if there is none. */
    public FieldFacet field(String name) {
        return fields.getOrDefault(name, new FieldFacet(List.of(), OptionalLong.empty()));
    }

    /** Returns the count of a query facet, which is 0 if there is none. */
    public long query(String name) {
        return queries.getOrDefault(name, 0L);
    }

    /** Returns a range facet, which is empty if there is none. */
    public RangeFacet range(String name) {
        OptionalLong none = OptionalLong.empty();
        return ranges.getOrDefault(name, new RangeFacet(List.of(), "", "", "", none, none, none));
    }

    /** Returns the top of the hierarchy of these fields, or of this key, which is empty if there is none. */
    public List<PivotBucket> pivot(String... fields) {
        return pivots.getOrDefault(String.join(",", fields), List.of());
    }

    /** Returns a JSON facet, which is empty if there is none. */
    public JsonFacetResult json(String name) {
        return json.facet(name);
    }
}
