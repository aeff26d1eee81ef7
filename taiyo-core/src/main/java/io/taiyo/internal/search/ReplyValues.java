package io.taiyo.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads the parts of a reply that hold no documents into unmodifiable maps and lists, and takes those apart. */
final class ReplyValues {

    private ReplyValues() {}

    static @Nullable Object read(JsonParser parser) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                    parser.nextToken();
                    map.put(name, read(parser));
                }
                yield Collections.unmodifiableMap(map);
            }
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(parser));
                }
                yield Collections.unmodifiableList(list);
            }
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            // By its digits, so that a float in CBOR gives the same double as in JSON.
            case VALUE_NUMBER_FLOAT -> Double.valueOf(parser.getNumberValue().toString());
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getString();
        };
    }

    @SuppressWarnings("unchecked")
    static Map<String, Object> map(@Nullable Object tree) {
        return tree instanceof Map<?, ?> ? (Map<String, Object>) tree : Map.of();
    }

    static List<?> list(@Nullable Object tree) {
        return tree instanceof List<?> list ? list : List.of();
    }

    /** Visits a named list, which Solr writes as an object or as names and values in turn. A name may be null. */
    static void forEachNamed(@Nullable Object tree, NamedVisitor visitor) {
        map(tree).forEach(visitor::visit);
        List<?> flat = list(tree);
        for (int i = 0; i + 1 < flat.size(); i += 2) {
            Object name = flat.get(i);
            visitor.visit(name == null ? null : name.toString(), flat.get(i + 1));
        }
    }

    /** Converts each value of a named list, keeping the order. */
    static <V> Map<String, V> named(@Nullable Object tree, Converter<V> converter) {
        if (tree == null) {
            return Map.of();
        }
        Map<String, V> values = new LinkedHashMap<>();
        forEachNamed(tree, (name, value) -> values.put(text(name), converter.convert(value)));
        return Collections.unmodifiableMap(values);
    }

    static <V> List<V> each(@Nullable Object tree, Converter<V> converter) {
        return list(tree).stream().map(converter::convert).toList();
    }

    static String text(@Nullable Object value) {
        return value == null ? "" : value.toString();
    }

    static long count(@Nullable Object value) {
        return optionalCount(value).orElse(0);
    }

    static OptionalLong optionalCount(@Nullable Object value) {
        return value instanceof Number number ? OptionalLong.of(number.longValue()) : OptionalLong.empty();
    }

    /** Reads a number, which in JSON may be the string "Infinity". NaN means that there is none. */
    static OptionalDouble number(@Nullable Object value) {
        if ("Infinity".equals(value) || "-Infinity".equals(value)) {
            return OptionalDouble.of(Double.parseDouble(text(value)));
        }
        return value instanceof Number number && !Double.isNaN(number.doubleValue())
                ? OptionalDouble.of(number.doubleValue())
                : OptionalDouble.empty();
    }

    interface NamedVisitor {
        void visit(@Nullable String name, @Nullable Object value);
    }

    interface Converter<V> {
        V convert(@Nullable Object tree);
    }
}
