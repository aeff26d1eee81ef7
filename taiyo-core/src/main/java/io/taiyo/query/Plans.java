package io.taiyo.query;

import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.Fusion;
import io.taiyo.internal.plan.Plan;
import io.taiyo.internal.plan.PlanBuilder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;

/** Puts together the request of a parser. */
final class Plans {

    private Plans() {}

    static Plan of(QueryParser<?> parser, PlanBuilder request) {
        Params params = parser.params;
        parser.writeQuery(request);
        if (!parser.filters().isEmpty()) {
            List<Filter> around = parser.restrictions();
            parser.filters().forEach(filter -> request.add("fq", filter.clause(request, around)));
        }
        request.copy(params);
        decorate(parser, request);
        for (String key : List.of(QueryParser.COLLAPSE, QueryParser.RERANK, QueryParser.GROUP)) {
            params.<Options<?>>all(key).forEach(part -> part.write(request, parser));
        }
        if (request.hasComponents()) {
            params.forEach(
                    QueryParser.COMPONENT, (name, values) -> ((Options<?>) values.get(0)).write(request, parser));
        }
        return finish(parser, request, null);
    }

    static void decorate(QueryParser<?> parser, PlanBuilder request) {
        parser.decorate(request);
        for (Filter filter : parser.filters()) {
            if (filter instanceof Filter.OfParser nested) {
                decorate(nested.parser(), request);
            }
        }
    }

    static Plan finish(QueryParser<?> parser, PlanBuilder request, @Nullable Fusion fusion) {
        if (request.params.containsKey("explainOther")) {
            // Solr reads it only while it explains results.
            List<String> kinds = request.params.getOrDefault("debug", List.of());
            if (!kinds.contains("all") && !kinds.contains("results")) {
                request.add("debug", Debug.RESULTS);
            }
        }
        request.set("expandMacros", false);
        parser.params.forEach(Params.CUSTOM, request::setAll);
        return new Plan(
                parser.name(),
                request.params,
                parser.params.all(QueryParser.FIELDS),
                request.computedFields,
                request.vectors,
                parser.isRanked(),
                fusion);
    }

    static MultiValueMap<String, String> parameters(Plan plan) {
        if (plan.fusion() != null) {
            throw new IllegalStateException("A HybridQueryParser takes several requests, so it has no single set of "
                    + "parameters. Run it with SolrTemplate, or build each of its legs()");
        }
        Set<String> fields = new LinkedHashSet<>(plan.fields().isEmpty() ? List.of("*") : plan.fields());
        fields.add("score");
        fields.addAll(plan.computedFields());
        plan.params().set("fl", String.join(",", fields));
        return plan.params();
    }
}
