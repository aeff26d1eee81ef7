package io.taiyo.data;

import io.taiyo.query.Criteria;
import io.taiyo.query.QueryTemplate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.data.geo.Distance;
import org.springframework.data.geo.Point;
import org.springframework.data.repository.query.Parameter;
import org.springframework.data.repository.query.ParameterAccessor;
import org.springframework.data.repository.query.QueryMethod;

/** A query in Solr's syntax, whose placeholders stand for a method's arguments. */
final class BoundQuery {

    private final QueryTemplate template;
    private final Map<String, Integer> positions = new HashMap<>();

    BoundQuery(QueryMethod method, String query) {
        this.template = QueryTemplate.of(query);
        List<? extends Parameter> parameters =
                method.getParameters().getBindableParameters().toList();
        template.placeholders().forEach(name -> positions.put(name, positionOf(name, parameters)));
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

    Criteria criteria(ParameterAccessor arguments) {
        return template.bind(valuesOf(arguments));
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
