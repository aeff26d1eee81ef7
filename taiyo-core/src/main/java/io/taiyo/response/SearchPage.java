package io.taiyo.response;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A page of results with nothing of Solr's requests in it, so that a controller can return it as JSON.
 *
 * @param <T> the type of the documents
 * @param hits the hits of this page; in a grouped search, those of the first grouping
 * @param total how many documents match, on all pages
 * @param start how many hits were skipped
 * @param facets the buckets of each field, range, interval and top JSON facet by its name; a query facet is one bucket
 * @param correction the query corrected, or null
 * @param loosened whether the hits have only some of the words, because none has all
 * @param partial whether a limit or a missing shard cut the search short
 */
public record SearchPage<T>(
        List<Item<T>> hits,
        long total,
        long start,
        Map<String, List<FacetBucket>> facets,
        @Nullable String correction,
        boolean loosened,
        boolean partial) {

    /**
     * A hit.
     *
     * @param <T> the type of the document
     * @param doc the document
     * @param id its unique key, or null if a field list left that out
     * @param score its score, or null if it has none that JSON can hold
     * @param distance its distance, or null if none was asked for
     * @param highlights its snippets by field
     */
    public record Item<T>(
            T doc,
            @Nullable String id,
            @Nullable Float score,
            @Nullable Double distance,
            Map<String, List<String>> highlights) {}

    static <T> SearchPage<T> of(SolrResponse<T> response) {
        List<Hit<T>> hits = response.groups().values().stream()
                .findFirst()
                .map(Grouping::hits)
                .orElse(response.hits());
        return new SearchPage<>(
                hits.stream().map(SearchPage::item).toList(),
                response.numFound(),
                response.start(),
                buckets(response.facets()),
                response.correction().orElse(null),
                response.loosened(),
                response.partialResults());
    }

    private static <T> Item<T> item(Hit<T> hit) {
        Float score = Float.isFinite(hit.score()) ? hit.score() : null;
        Double distance = hit.distance().isPresent() ? hit.distance().getAsDouble() : null;
        return new Item<>(hit.doc(), hit.id(), score, distance, hit.highlights());
    }

    private static Map<String, List<FacetBucket>> buckets(Facets facets) {
        Map<String, List<FacetBucket>> all = new LinkedHashMap<>();
        facets.fields().forEach((name, field) -> all.put(name, field.buckets()));
        facets.ranges().forEach((name, range) -> add(all, name, "range", range.buckets()));
        facets.intervals().forEach((name, buckets) -> add(all, name, "interval", buckets));
        facets.queries().forEach((name, count) -> add(all, name, "query", List.of(new FacetBucket(name, count))));
        facets.json()
                .facets()
                .forEach((name, facet) -> add(
                        all,
                        name,
                        "json",
                        facet.buckets().isEmpty() && facet.count() > 0
                                ? List.of(new FacetBucket(name, facet.count()))
                                : facet.buckets().stream()
                                        .map(bucket -> new FacetBucket(String.valueOf(bucket.value()), bucket.count()))
                                        .toList()));
        return Collections.unmodifiableMap(all);
    }

    private static void add(Map<String, List<FacetBucket>> all, String name, String kind, List<FacetBucket> buckets) {
        all.put(all.containsKey(name) ? name + ":" + kind : name, buckets);
    }
}
