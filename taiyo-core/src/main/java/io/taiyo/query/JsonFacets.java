package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.PlanBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** JSON facets by name, at the top of a request or inside a bucket. */
final class JsonFacets extends Options<JsonFacets> {

    static final JsonFacets EMPTY = new JsonFacets(Params.EMPTY);

    /** Solr puts a facet's result in the same object as these, and reads the last as a setting. */
    private static final Set<String> RESERVED = Set.of("count", "val", "buckets", "processEmpty");

    private JsonFacets(Params params) {
        super(params);
    }

    JsonFacets add(String name, JsonFacet<?> facet) {
        Arguments.require(
                !RESERVED.contains(Arguments.notBlank("name", name)),
                "A JSON facet cannot be named '" + name + "', which Solr uses itself");
        return with(Params.PART + name, facet);
    }

    Map<String, Object> json(PlanBuilder request) {
        Map<String, Object> json = new LinkedHashMap<>();
        params.forEach(Params.PART, (name, facet) -> json.put(name, ((JsonFacet<?>) facet.get(0)).json(request)));
        return json;
    }

    @Override
    void write(PlanBuilder request, QueryParser<?> parser) {
        request.set("json.facet", Values.JSON.writeValueAsString(json(request)));
    }

    @Override
    JsonFacets copy(Params changed) {
        return new JsonFacets(changed);
    }
}
