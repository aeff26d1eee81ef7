package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.PlanBuilder;

/**
 * How to group the hits ({@code group}). The search's {@code start} and {@code rows} then count groups.
 *
 * <pre>{@code
 * query.group(g -> g.by("author").limit(3).sort("published desc"))
 * }</pre>
 */
public final class GroupOptions extends Options<GroupOptions> {

    static final GroupOptions EMPTY = new GroupOptions(Params.EMPTY);

    /** The shape of the result ({@code group.format}). */
    public enum Format {
        /** A list of groups. */
        GROUPED,
        /** One list of the groups' hits, in which {@code start} and {@code rows} count hits. */
        SIMPLE
    }

    private GroupOptions(Params params) {
        super(params);
    }

    /** Adds single-valued fields, each of which gives a grouping by its values ({@code group.field}). */
    public GroupOptions by(String... fields) {
        return plus("group.field", Arguments.notBlank("by", fields));
    }

    /** Adds functions, each of which gives a grouping by its values, on one shard only ({@code group.func}). */
    public GroupOptions func(String... functions) {
        return plus("group.func", Arguments.notBlank("func", functions));
    }

    /** Adds queries in Solr's syntax, each of which gives one group under its own text ({@code group.query}). */
    public GroupOptions query(String... queries) {
        return plus("group.query", Arguments.notBlank("query", queries));
    }

    /** Adds criteria that give one group under their {@code toString()} ({@code group.query}). */
    public GroupOptions query(Criteria criteria) {
        return query(criteria.filterSyntax());
    }

    /** Sets how many hits each group returns, or -1 for all ({@code group.limit}, default 1). */
    public GroupOptions limit(int limit) {
        return with("group.limit", Arguments.limit("limit", limit));
    }

    /** Sets how many hits of each group to skip ({@code group.offset}). */
    public GroupOptions offset(int offset) {
        return with("group.offset", Arguments.notNegative("offset", offset));
    }

    /** Sets the order within a group ({@code group.sort}, default the search's). */
    public GroupOptions sort(String sort) {
        return with("group.sort", Arguments.notBlank("sort", sort));
    }

    /** Sets the shape of the result ({@code group.format}). */
    public GroupOptions format(Format format) {
        return with("group.format", format);
    }

    /** Returns the hits of the first grouping as the hits of the search ({@code group.main}). */
    public GroupOptions main(boolean main) {
        return with("group.main", main);
    }

    /** Counts the groups ({@code group.ngroups}). A group that spans shards is counted once for each. */
    public GroupOptions ngroups(boolean count) {
        return with("group.ngroups", count);
    }

    /** Makes facets count only the first hit of each group ({@code group.truncate}). */
    public GroupOptions truncate(boolean truncate) {
        return with("group.truncate", truncate);
    }

    /** Makes facets count groups ({@code group.facet}). A group that spans shards is counted once for each. */
    public GroupOptions facet(boolean facet) {
        return with("group.facet", facet);
    }

    /** Caches this percentage of the index between the two passes of grouping ({@code group.cache.percent}). */
    public GroupOptions cachePercent(int percent) {
        return with("group.cache.percent", Arguments.percent("cachePercent", percent));
    }

    @Override
    void write(PlanBuilder request, QueryParser<?> parser) {
        Arguments.require(
                params.has("group.field") || params.has("group.func") || params.has("group.query"),
                "group needs by, func or query");
        request.set("group", true);
        request.copy(params);
        if (params.has("group.field")) {
            // Unless it has facets to count, Solr takes a group's hits only from the shards that ranked the group.
            request.setIfAbsent("facet", true);
        }
    }

    @Override
    GroupOptions copy(Params changed) {
        return new GroupOptions(changed);
    }
}
