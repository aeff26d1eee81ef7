package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The facet options that can be set for all fields or for one.
 *
 * @param <S> the concrete options, which every option returns
 */
public abstract class FacetSettings<S extends FacetSettings<S>> extends Options<S> {

    /** The order of buckets ({@code facet.sort}). */
    public enum Sort {
        /** The highest count first. */
        COUNT,
        /** By value. */
        INDEX
    }

    /** How Solr counts a field ({@code facet.method}). */
    public enum Method {
        /** Term by term, for fields with few values. */
        ENUM,
        /** Document by document. */
        FC,
        /** Document by document in each segment. */
        FCS,
        /** From an uninverted field. */
        UIF
    }

    /** Which bounds belong to a range ({@code facet.range.include}). */
    public enum RangeInclude {
        /** Every lower bound. */
        LOWER,
        /** Every upper bound. */
        UPPER,
        /** The start and the end. */
        EDGE,
        /** The start and the end, in the counts before and after. */
        OUTER,
        /** All of these. */
        ALL
    }

    /** A count beside the ranges ({@code facet.range.other}). */
    public enum RangeOther {
        /** Values before the start. */
        BEFORE,
        /** Values after the end. */
        AFTER,
        /** Values from the start to the end. */
        BETWEEN,
        /** None of these. */
        NONE,
        /** All of these. */
        ALL
    }

    FacetSettings(Params params) {
        super(params);
    }

    /** Keeps values that begin with the prefix ({@code facet.prefix}). Solr refuses it for a number field. */
    public S prefix(String prefix) {
        return with("facet.prefix", prefix);
    }

    /** Keeps values that contain the text ({@code facet.contains}). */
    public S contains(String text) {
        return with("facet.contains", text);
    }

    /** Ignores case in {@link #contains} ({@code facet.contains.ignoreCase}). */
    public S containsIgnoreCase(boolean ignore) {
        return with("facet.contains.ignoreCase", ignore);
    }

    /** Keeps values that match the regular expression ({@code facet.matches}). */
    public S matches(String regex) {
        return with("facet.matches", regex);
    }

    /** Sets the order of buckets ({@code facet.sort}). */
    public S sort(Sort sort) {
        return with("facet.sort", sort);
    }

    /** Sets how many buckets to return, or -1 for all ({@code facet.limit}, default 100). */
    public S limit(int limit) {
        return with("facet.limit", Arguments.limit("limit", limit));
    }

    /** Sets how many buckets to skip ({@code facet.offset}). */
    public S offset(int offset) {
        return with("facet.offset", Arguments.notNegative("offset", offset));
    }

    /** Leaves out buckets with a lower count ({@code facet.mincount}, default 0). */
    public S minCount(int count) {
        return with("facet.mincount", Arguments.notNegative("minCount", count));
    }

    /** Also counts the hits that have no value ({@code facet.missing}). */
    public S missing(boolean missing) {
        return with("facet.missing", missing);
    }

    /** Sets how Solr counts ({@code facet.method}). */
    public S method(Method method) {
        return with("facet.method", method);
    }

    /** Caches only terms in at least this many documents, under {@code ENUM} ({@code facet.enum.cache.minDf}). */
    public S enumCacheMinDf(int count) {
        return with("facet.enum.cache.minDf", Arguments.notNegative("enumCacheMinDf", count));
    }

    /** Counts no further than 1 on each shard ({@code facet.exists}). Solr refuses it for a number field. */
    public S exists(boolean exists) {
        return with("facet.exists", exists);
    }

    /** Sets values to leave out ({@code facet.excludeTerms}). */
    public S excludeTerms(String... values) {
        String list = Arrays.stream(values)
                .map(value -> value.replace("\\", "\\\\").replace(",", "\\,"))
                .collect(Collectors.joining(","));
        return withAll("facet.excludeTerms", values.length == 0 ? List.of() : List.of(list));
    }

    /** Asks each shard for this many more buckets ({@code facet.overrequest.count}, default 10). */
    public S overrequestCount(int count) {
        return with("facet.overrequest.count", Arguments.notNegative("overrequestCount", count));
    }

    /** Asks each shard for this many times the buckets ({@code facet.overrequest.ratio}, default 1.5). */
    public S overrequestRatio(double ratio) {
        return with("facet.overrequest.ratio", Arguments.notNegative("overrequestRatio", ratio));
    }

    /** Cuts the last range short at the end, instead of rounding the end up ({@code facet.range.hardend}). */
    public S rangeHardend(boolean hard) {
        return with("facet.range.hardend", hard);
    }

    /** Sets which bounds belong to a range ({@code facet.range.include}, default the lower). */
    public S rangeInclude(RangeInclude... bounds) {
        return withAll("facet.range.include", List.of(bounds));
    }

    /** Sets what to count beside the ranges ({@code facet.range.other}). */
    public S rangeOther(RangeOther... counts) {
        return withAll("facet.range.other", List.of(counts));
    }

    /** Leaves out pivot buckets with a lower count ({@code facet.pivot.mincount}, default 1). */
    public S pivotMinCount(int count) {
        return with("facet.pivot.mincount", Arguments.notNegative("pivotMinCount", count));
    }

    static void checkExists(Params settings) {
        Arguments.require(
                !settings.get("facet.exists", Boolean.class, false)
                        || settings.get("facet.method", Method.class, Method.ENUM) == Method.ENUM,
                "exists works only with the facet method ENUM");
    }
}
