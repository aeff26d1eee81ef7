package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.syntax.LocalParams;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * What to count the hits by, and how ({@code facet}).
 *
 * <pre>{@code
 * query.facet(f -> f.fields("genre").minCount(1).range("price", 0, 1000, 100))
 * }</pre>
 */
public final class FacetOptions extends FacetSettings<FacetOptions> {

    static final FacetOptions EMPTY = new FacetOptions(Params.EMPTY);

    private static final String FACETS = Params.PART + "facets";

    private static final String RANGE = "facet.range";

    /** How Solr counts ranges ({@code facet.range.method}). */
    public enum RangeMethod {
        /** With a filter for each range. */
        FILTER,
        /** From doc values. */
        DV
    }

    private record Facet(String parameter, String subject, List<String> fields, FieldFacetOptions options) {

        boolean reads(String setting) {
            return switch (parameter) {
                case RANGE -> setting.startsWith("facet.range.") || setting.equals("facet.mincount");
                case "facet.pivot" -> !setting.startsWith("facet.range.") && !setting.equals("facet.mincount");
                default -> !setting.startsWith("facet.range.") && !setting.startsWith("facet.pivot.");
            };
        }

        @Override
        public String toString() {
            return parameter + " " + subject + (options.equals(FieldFacetOptions.EMPTY) ? "" : " " + options.params);
        }
    }

    private FacetOptions(Params params) {
        super(params);
    }

    /** Adds fields to count by value ({@code facet.field}). */
    public FacetOptions fields(String... fields) {
        return addEach("facet.field", Arguments.names("fields", fields));
    }

    /** Adds a field to count by value, with options of its own ({@code facet.field}). */
    public FacetOptions field(String field, UnaryOperator<FieldFacetOptions> options) {
        return add("facet.field", Arguments.names("field", field), options);
    }

    /** Adds queries in Solr's syntax to count, each under its own text ({@code facet.query}). */
    public FacetOptions queries(String... queries) {
        return plus(
                FACETS,
                Arguments.notBlank("queries", queries).stream()
                        .map(query -> new Facet("facet.query", query, List.of(), FieldFacetOptions.EMPTY))
                        .toList());
    }

    /** Adds criteria to count under the key, as if the filters with the given tags were absent ({@code facet.query}). */
    public FacetOptions query(String key, Criteria criteria, String... excludeTags) {
        FieldFacetOptions options = FieldFacetOptions.EMPTY.key(key).excludeTags(excludeTags);
        return plus(FACETS, List.of(new Facet("facet.query", criteria.syntax(), List.of(), options)));
    }

    /** Adds a field to count in ranges. Bounds are numbers, dates or date math; a gap may be a duration. */
    public FacetOptions range(String field, Object start, Object end, Object gap) {
        return range(field, start, end, gap, UnaryOperator.identity());
    }

    /** Adds a field to count in ranges, with options of its own. */
    public FacetOptions range(
            String field, Object start, Object end, Object gap, UnaryOperator<FieldFacetOptions> options) {
        FacetOptions added = add(RANGE, Arguments.names("range", field), options);
        FacetOptions bounded =
                added.rangeStart(field, start).rangeEnd(field, end).rangeGap(field, gap);
        long ranges = added.params.<Facet>all(FACETS).stream()
                .filter(facet -> facet.parameter.equals(RANGE) && facet.subject.equals(field))
                .count();
        Arguments.require(ranges == 1 || bounded.equals(added), conflict(field, "their bounds"));
        return bounded;
    }

    /** Adds fields to count in ranges, each of which needs a start, an end and a gap ({@code facet.range}). */
    public FacetOptions rangeField(String... fields) {
        return addEach(RANGE, Arguments.names("rangeField", fields));
    }

    /** Sets where the ranges of a field begin ({@code f.<field>.facet.range.start}). */
    public FacetOptions rangeStart(String field, Object start) {
        return with(bound(field, "start"), Values.data("rangeStart", start));
    }

    /** Sets where the ranges of a field end ({@code f.<field>.facet.range.end}). */
    public FacetOptions rangeEnd(String field, Object end) {
        return with(bound(field, "end"), Values.data("rangeEnd", end));
    }

    /** Sets the width of the ranges of a field, such as 100 or {@code "+1MONTH"} ({@code f.<field>.facet.range.gap}). */
    public FacetOptions rangeGap(String field, Object gap) {
        return with(bound(field, "gap"), gap("rangeGap", gap));
    }

    /** Sets how Solr counts ranges ({@code facet.range.method}). */
    public FacetOptions rangeMethod(RangeMethod method) {
        return with("facet.range.method", method);
    }

    /** Adds one hierarchy of fields, counted each within the one before ({@code facet.pivot}). */
    public FacetOptions pivotFields(String... fields) {
        return pivotFields(List.of(fields), UnaryOperator.identity());
    }

    /** Adds one hierarchy of fields, with options of its own ({@code facet.pivot}). */
    public FacetOptions pivotFields(List<String> fields, UnaryOperator<FieldFacetOptions> options) {
        Arguments.require(!fields.isEmpty(), "pivotFields needs at least one field");
        return add("facet.pivot", Arguments.names("pivotFields", fields.toArray(String[]::new)), options);
    }

    /** Counts this many fields side by side, or all if negative ({@code facet.threads}). */
    public FacetOptions threads(int threads) {
        return with("facet.threads", threads);
    }

    static String gap(String option, Object gap) {
        if (gap instanceof Duration duration) {
            Arguments.require(duration.toMillis() > 0, option + " must be at least a millisecond, but is " + gap);
            return "+" + duration.toMillis() + "MILLIS";
        }
        if (gap instanceof Number number) {
            Arguments.require(number.doubleValue() > 0, option + " must be above 0, but is " + gap);
        }
        return Values.data(option, gap);
    }

    private static String bound(String field, String name) {
        return "f." + Arguments.name("field", field) + ".facet.range." + name;
    }

    private FacetOptions addEach(String parameter, List<String> fields) {
        FacetOptions all = this;
        for (String field : fields) {
            all = all.add(parameter, List.of(field), UnaryOperator.identity());
        }
        return all;
    }

    private FacetOptions add(String parameter, List<String> fields, UnaryOperator<FieldFacetOptions> configurer) {
        FieldFacetOptions options = Arguments.configured("facet", configurer, FieldFacetOptions.EMPTY);
        Facet facet = new Facet(parameter, String.join(",", fields), fields, options);
        // The response has one entry for a name, so a later facet of that name takes the place of the earlier.
        List<Facet> facets = new ArrayList<>(params.all(FACETS));
        facets.removeIf(other -> other.parameter.equals(parameter) && key(other).equals(key(facet)));
        facets.add(facet);
        return withAll(FACETS, facets);
    }

    private static String key(Facet facet) {
        return facet.options.params.get(Params.LOCAL + "key", String.class, facet.subject);
    }

    @Override
    void write(PlanBuilder request, QueryParser<?> parser) {
        Arguments.require(params.has(FACETS), "facet needs fields, queries, a range or pivotFields to count");
        request.set("facet", true);
        request.copy(params);
        checkExists(params);
        for (Facet facet : params.<Facet>all(FACETS)) {
            Params own = facet.options.params;
            List<String> excluded = own.all(FieldFacetOptions.EXCLUDED);
            request.excludedTags.addAll(excluded);
            request.add(
                    facet.parameter,
                    LocalParams.around(facet.subject).addLocalsOf(own).addList("ex", excluded));
            checkExists(own.orElse(params, Params::isPlain));
            facet.fields.forEach(field -> writeSettings(request, field, own));
            if (facet.parameter.equals(RANGE)) {
                for (String name : List.of("Start", "End", "Gap")) {
                    Arguments.require(
                            params.has(bound(facet.subject, name.toLowerCase(Locale.ROOT))),
                            "range" + name + " is missing for the range field '" + facet.subject + "'");
                }
            }
        }
    }

    // As local parameters these would be ignored when shards are merged.
    private void writeSettings(PlanBuilder request, String field, Params settings) {
        settings.forEach("", (name, values) -> {
            for (Facet other : params.<Facet>all(FACETS)) {
                Arguments.require(
                        !other.fields.contains(field)
                                || !other.reads(name)
                                || values.equals(other.options
                                        .params
                                        .orElse(params, name::equals)
                                        .all(name)),
                        conflict(field, name));
            }
            request.setAll("f." + field + "." + name, values);
        });
    }

    private static String conflict(String field, String setting) {
        return "Two facets on '" + field + "' set " + setting + " differently, but Solr keeps one setting for a field."
                + " Give both the same, or use jsonFacet for one of them";
    }

    @Override
    FacetOptions copy(Params changed) {
        return new FacetOptions(changed);
    }
}
