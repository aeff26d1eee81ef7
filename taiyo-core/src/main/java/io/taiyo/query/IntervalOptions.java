package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.Facet;
import io.taiyo.internal.syntax.LocalParams;
import java.util.List;

/**
 * The intervals in which to count a field's values ({@code facet.interval}). They may overlap, and their bounds are data.
 *
 * <pre>{@code
 * f.intervals("price", i -> i.below("cheap", 20).between("fair", 20, 100).atLeast("dear", 100))
 * }</pre>
 */
public final class IntervalOptions extends Options<IntervalOptions> {

    static final IntervalOptions EMPTY = new IntervalOptions(Params.EMPTY);

    static final String SETS = "facet.interval.set";

    private IntervalOptions(Params params) {
        super(params);
    }

    /** Adds the values below the bound, under the key. */
    public IntervalOptions below(String key, Object bound) {
        return add(key, "[*," + bound(bound) + ")");
    }

    /** Adds the values from one bound up to, but without, the other. */
    public IntervalOptions between(String key, Object from, Object to) {
        return between(key, from, true, to, false);
    }

    /** Adds the values between two bounds, each of which is included or not. */
    public IntervalOptions between(String key, Object from, boolean fromIncluded, Object to, boolean toIncluded) {
        return add(key, (fromIncluded ? "[" : "(") + bound(from) + "," + bound(to) + (toIncluded ? "]" : ")"));
    }

    /** Adds the bound and the values above it. */
    public IntervalOptions atLeast(String key, Object bound) {
        return add(key, "[" + bound(bound) + ",*]");
    }

    /** Counts as if the filters with these tags were absent, for multi-select ({@code ex}). */
    public IntervalOptions excludeTags(String... tags) {
        return plus(Facet.EXCLUDED, Arguments.names("excludeTags", tags));
    }

    private IntervalOptions add(String key, String interval) {
        String named = new LocalParams("", "")
                .add("key", Arguments.notBlank("key", key))
                .toString();
        Arguments.require(
                params.<String>all(SETS).stream().noneMatch(set -> set.startsWith(named)),
                "Two intervals have the key '" + key + "'");
        return plus(SETS, List.of(named + interval));
    }

    private static String bound(Object value) {
        String text = Values.data("The bound of an interval", value);
        Arguments.require(
                !text.isEmpty() && !text.equals("*") && text.trim().equals(text),
                "Solr cannot take '" + text + "' for the bound of an interval. Count it with query(key, criteria)");
        return text.replaceAll("[\\\\,()\\[\\]]", "\\\\$0");
    }

    @Override
    IntervalOptions copy(Params changed) {
        return new IntervalOptions(changed);
    }
}
