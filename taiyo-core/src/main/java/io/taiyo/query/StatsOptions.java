package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.syntax.FieldSyntax;
import io.taiyo.internal.syntax.LocalParams;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;

/** Which fields to summarise over all hits ({@code stats}). */
public final class StatsOptions extends Options<StatsOptions> {

    static final StatsOptions EMPTY = new StatsOptions(Params.EMPTY);

    static final String PIVOT_TAG = "pivots";

    private static final String FIELDS = Params.PART + "fields";

    private static final String EXCLUDED = Params.PART + "excludeTags";

    /** Solr drops its default statistics as soon as one is named. */
    private static final List<String> BASIC =
            List.of("min", "max", "count", "missing", "sum", "sumOfSquares", "mean", "stddev");

    private StatsOptions(Params params) {
        super(params);
    }

    /** Adds fields to summarise ({@code stats.field}). */
    public StatsOptions fields(String... fields) {
        return plus(FIELDS, Arguments.notBlank("fields", fields));
    }

    /** Also estimates the values at these percentiles, from 0 to 100 ({@code percentiles}). */
    public StatsOptions percentiles(double... percentiles) {
        Arguments.require(percentiles.length > 0, "percentiles needs at least one value");
        return withLocal(
                "percentiles",
                Arrays.stream(percentiles)
                        .mapToObj(value -> Values.text(Arguments.between("percentiles", value, 0, 100)))
                        .collect(Collectors.joining(",")));
    }

    /** Also counts the distinct values, which holds them all in Solr's memory ({@code countDistinct}). */
    public StatsOptions countDistinct(boolean count) {
        return withLocal("countDistinct", count);
    }

    /** Also estimates the number of distinct values ({@code cardinality}). */
    public StatsOptions cardinality(boolean estimate) {
        return withLocal("cardinality", estimate);
    }

    /** Summarises as if the filters with these tags were absent ({@code ex}). */
    public StatsOptions excludeTags(String... tags) {
        return plus(EXCLUDED, Arguments.names("excludeTags", tags));
    }

    /** Also summarises the hits of each bucket of the search's pivots, in {@code PivotBucket.stats()}. */
    public StatsOptions inPivots() {
        return withLocal("tag", PIVOT_TAG);
    }

    boolean isInPivots() {
        return params.has(Params.LOCAL + "tag");
    }

    @Override
    void write(PlanBuilder request, QueryParser<?> parser) {
        Arguments.require(params.has(FIELDS), "stats needs fields");
        request.set("stats", true);
        request.excludedTags.addAll(params.all(EXCLUDED));
        for (String field : new LinkedHashSet<>(params.<String>all(FIELDS))) {
            LocalParams spec = FieldSyntax.inFacet(field).addLocalsOf(params).addList("ex", params.all(EXCLUDED));
            BASIC.forEach(name -> spec.add(name, true));
            request.add("stats.field", spec);
        }
    }

    @Override
    StatsOptions copy(Params changed) {
        return new StatsOptions(changed);
    }
}
