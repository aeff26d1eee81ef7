package io.taiyo.data;

import io.taiyo.query.QueryParser;
import io.taiyo.query.QueryTemplate;
import io.taiyo.query.StandardParser;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.data.domain.Sort;
import org.springframework.data.geo.Distance;
import org.springframework.data.geo.Point;
import org.springframework.data.repository.query.Parameter;
import org.springframework.data.repository.query.ParameterAccessor;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** A query that is written out: in {@link Query}, or in the file of named queries. */
final class DeclaredSelection implements Selection {

    private static final Sort BY_RELEVANCE = Sort.by(Sort.Direction.DESC, SolrPaging.SCORE);

    private final QueryTemplate query;
    private final List<QueryTemplate> filters;
    private final Action action;
    private final Map<String, Integer> positions = new HashMap<>();

    DeclaredSelection(QueryMethod method, String query, String[] filters, boolean delete) {
        this.query = QueryTemplate.of(query);
        this.filters = Arrays.stream(filters).map(QueryTemplate::of).toList();
        this.action = delete ? Action.DELETE : actionOf(method);
        List<? extends Parameter> parameters =
                method.getParameters().getBindableParameters().toList();
        Stream.concat(Stream.of(this.query), this.filters.stream())
                .flatMap(template -> template.placeholders().stream())
                .forEach(name -> positions.put(name, positionOf(name, parameters)));
    }

    private static Action actionOf(QueryMethod method) {
        Class<?> result = ClassUtils.resolvePrimitiveIfNecessary(method.getReturnedObjectType());
        boolean counts = Number.class.isAssignableFrom(result);
        Assert.isTrue(
                !ClassUtils.isVoidType(result) && !method.getName().matches("(delete|remove)(\\p{Lu}.*)?"),
                "To delete the matches, say so with @Query(delete = true). To find them, rename the method");
        return counts ? Action.COUNT : result == Boolean.class ? Action.EXISTS : Action.FIND;
    }

    private static int positionOf(String name, List<? extends Parameter> parameters) {
        boolean numbered = Character.isDigit(name.charAt(0));
        for (int i = 0; i < parameters.size(); i++) {
            if (name.equals(
                    numbered ? String.valueOf(i) : parameters.get(i).getName().orElse(null))) {
                return i;
            }
        }
        throw new IllegalArgumentException(
                numbered
                        ? "The query has ?" + name + ", but the method has " + parameters.size()
                                + " arguments to bind, of which the first is ?0"
                        : "The query has :" + name + ", but no argument has that name. Use @Param, or compile with "
                                + "-parameters. For a colon that is text, write \\:");
    }

    @Override
    public Action action() {
        return action;
    }

    @Override
    public QueryParser<?> parser(ParameterAccessor arguments, boolean sorted) {
        Map<String, ?> values = valuesOf(arguments);
        StandardParser parser = StandardParser.of(query.bind(values));
        for (QueryTemplate filter : filters) {
            parser = parser.filter(filter.bind(values));
        }
        return parser;
    }

    @Override
    public Sort sort(Sort given) {
        return given.isSorted() ? given : BY_RELEVANCE;
    }

    private Map<String, Object> valuesOf(ParameterAccessor arguments) {
        Map<String, Object> values = new HashMap<>();
        positions.forEach((name, position) -> {
            Object value = arguments.getBindableValue(position);
            if (value != null) {
                values.put(name, plain(value));
            }
        });
        return values;
    }

    private static Object plain(Object value) {
        if (value instanceof Point) {
            return SpatialCondition.point(value);
        }
        return value instanceof Distance distance
                ? SpatialCondition.kilometres(distance)
                : Objects.requireNonNullElse(ValueCondition.elementsOf(value), value);
    }
}
