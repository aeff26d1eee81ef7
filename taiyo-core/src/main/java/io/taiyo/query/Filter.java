package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.plan.PlanBuilder;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A filter as a parser holds it: criteria or another parser. */
sealed interface Filter {

    /**
     * Writes the filter.
     *
     * @param around the filters beside this one, from which a vector search picks its pre-filters
     */
    String clause(PlanBuilder request, List<Filter> around);

    List<String> tags();

    default boolean hasAnyTag(Collection<String> wanted) {
        return !Collections.disjoint(tags(), wanted);
    }

    default boolean isVectorSearch() {
        return this instanceof OfParser filter && filter.parser() instanceof VectorQueryParser<?>;
    }

    static Filter of(Criteria criteria) {
        return new OfCriteria(Arguments.present("filter", criteria));
    }

    static Filter of(QueryParser<?> parser) {
        Arguments.present("filter", parser).checkServesAsFilter();
        return new OfParser(parser);
    }

    static List<Filter> concat(List<Filter> first, List<Filter> second) {
        return second.isEmpty()
                ? first
                : Stream.concat(first.stream(), second.stream()).toList();
    }

    record OfCriteria(Criteria criteria) implements Filter {

        @Override
        public String clause(PlanBuilder request, List<Filter> around) {
            return criteria.filterSyntax();
        }

        @Override
        public List<String> tags() {
            return criteria.tags();
        }

        @Override
        public String toString() {
            return criteria.filterSyntax();
        }
    }

    /** What is selected in a facet. It goes where the facet goes, and is replaced with it. */
    record Selection(Criteria criteria) implements Filter {

        @Override
        public String clause(PlanBuilder request, List<Filter> around) {
            return criteria.filterSyntax();
        }

        @Override
        public List<String> tags() {
            return criteria.tags();
        }
    }

    record Hiding(List<String> ids) implements Filter {

        @Override
        public String clause(PlanBuilder request, List<Filter> around) {
            return Criteria.not(Criteria.in(request.collection.uniqueKey(), ids))
                    .syntax();
        }

        @Override
        public List<String> tags() {
            return List.of();
        }
    }

    record OfParser(QueryParser<?> parser) implements Filter {

        @Override
        public String clause(PlanBuilder request, List<Filter> around) {
            List<Filter> others =
                    around.stream().filter(filter -> !equals(filter)).toList();
            return parser.nested(request, others).addList("tag", tags()).toString();
        }

        @Override
        public List<String> tags() {
            return parser.params.all(QueryParser.TAGS);
        }

        @Override
        public String toString() {
            return parser.toString();
        }
    }
}
