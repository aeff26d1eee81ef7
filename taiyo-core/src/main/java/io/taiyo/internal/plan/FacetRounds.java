package io.taiyo.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;

/**
 * Facets that Solr cannot count rightly in one request, because it keeps their options by field.
 *
 * @param replaced the parameters of the plan that each round writes anew
 * @param rounds the facets of each request; the first goes with the search
 * @param conflict why no single request will do even on one shard, if that is so
 */
public record FacetRounds(
        Set<String> replaced, List<Round> rounds, @Nullable String conflict) {

    /**
     * The facets of one request.
     *
     * @param params their parameters
     * @param minCounts the lowest count to keep of each range facet for which Solr cannot be told, by its key
     */
    public record Round(MultiValueMap<String, String> params, Map<String, Integer> minCounts) {}
}
