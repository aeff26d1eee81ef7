package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.Facet;
import io.taiyo.internal.syntax.FieldSyntax;
import io.taiyo.internal.syntax.LocalParams;
import io.taiyo.internal.syntax.LuceneSyntax;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The intervals in which to count a field's values ({@code facet.interval}). They may overlap, and their bounds are data.
 *
 * <pre>{@code
 * f.intervals("price", i -> i.below("cheap", 20).range("fair", 20, 100).atLeast("dear", 100))
 * }</pre>
 */
public final class IntervalOptions extends Options<IntervalOptions> {

    static final IntervalOptions EMPTY = new IntervalOptions(Params.EMPTY);

    static final String SETS = "facet.interval.set";

    private static final String RANGES = Params.PART + "ranges";
    private static final String SELECTED = Params.PART + "selected";

    /** An interval in the syntax of a query, which is not that of a facet. */
    private record Range(String key, String syntax) {}

    private IntervalOptions(Params params) {
        super(params);
    }

    /** Adds the values below the bound, under the key. */
    public IntervalOptions below(String key, Object bound) {
        return add(key, null, true, bound(bound), false);
    }

    /** Adds the values from one bound up to, but without, the other. */
    public IntervalOptions range(String key, Object from, Object to) {
        return range(key, from, true, to, false);
    }

    /** Adds the values between two bounds, each of which is included or not. */
    public IntervalOptions range(String key, Object from, boolean fromIncluded, Object to, boolean toIncluded) {
        return add(key, bound(from), fromIncluded, bound(to), toIncluded);
    }

    /** Adds the bound and the values above it. */
    public IntervalOptions atLeast(String key, Object bound) {
        return add(key, bound(bound), true, null, true);
    }

    /** Counts as if the filters with these tags were absent, for multi-select ({@code ex}). */
    public IntervalOptions excludeTags(String... tags) {
        return plus(Facet.EXCLUDED, Arguments.names("excludeTags", tags));
    }

    /**
     * Keeps only the hits in the intervals with these keys, or all if there are none. The facet still counts the other
     * intervals, so that a user can tick several. A key that no interval has matches nothing.
     */
    public IntervalOptions selected(Collection<String> keys) {
        Arguments.present("selected", keys).forEach(key -> Arguments.present("Each of selected", key));
        return withAll(SELECTED, keys);
    }

    @Nullable
    Criteria selection(String field) {
        List<String> keys = params.all(SELECTED);
        if (keys.isEmpty()) {
            return null;
        }
        return params.<Range>all(RANGES).stream()
                .filter(range -> keys.contains(range.key))
                .map(range -> Criteria.raw(FieldSyntax.inQuery(field) + ":" + range.syntax))
                .reduce(Criteria::or)
                .orElse(Criteria.none());
    }

    private IntervalOptions add(
            String key, @Nullable String from, boolean fromIncluded, @Nullable String to, boolean toIncluded) {
        LocalParams named = new LocalParams("", "").add("key", Arguments.notBlank("key", key));
        Arguments.require(
                params.<Range>all(RANGES).stream().noneMatch(range -> range.key.equals(key)),
                "Two intervals have the key '" + key + "'");
        String set = (fromIncluded ? "[" : "(") + inSet(from) + "," + inSet(to) + (toIncluded ? "]" : ")");
        String range = (fromIncluded ? "[" : "{") + inRange(from) + " TO " + inRange(to) + (toIncluded ? "]" : "}");
        return plus(SETS, List.of(named + set)).plus(RANGES, List.of(new Range(key, range)));
    }

    private static String inSet(@Nullable String bound) {
        return bound == null ? "*" : bound.replaceAll("[\\\\,()\\[\\]]", "\\\\$0");
    }

    private static String inRange(@Nullable String bound) {
        return bound == null ? "*" : LuceneSyntax.rangeBound(bound);
    }

    private static String bound(Object value) {
        String text = Values.data("The bound of an interval", value);
        Arguments.require(
                !text.isEmpty() && !text.equals("*") && text.trim().equals(text),
                "Solr cannot take '" + text + "' for the bound of an interval. Count it with query(key, criteria)");
        return text;
    }

    @Override
    IntervalOptions copy(Params changed) {
        return new IntervalOptions(changed);
    }
}
