package io.taiyo.internal.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What decides how a field's values lie in the index, with the type's attributes and Solr's defaults filled in, so that
 * spelling out a default is no change.
 */
public record FieldLayout(Map<String, String> properties, Object indexAnalysis) {

    private static final Pattern PRIMITIVE =
            Pattern.compile("(Str|Bool|UUID|Enum|Trie\\w*|(Int|Long|Float|Double|Date)Point)Field|EnumFieldType");
    private static final Pattern OTHERS_WITH_DOC_VALUES = Pattern.compile("(LatLonPointSpatial|(ICU)?Collation)Field");
    private static final double DOC_VALUES_BY_DEFAULT = 1.65;

    public static FieldLayout of(Map<?, ?> field, SchemaState schema) {
        Map<?, ?> type = schema.typeOf(field);
        String typeClass =
                String.valueOf(type.get("class")).replaceFirst("^(solr|org\\.apache\\.solr\\.schema)\\.", "");
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put("type", String.valueOf(field.get("type")));
        properties.put("class", typeClass);
        defaults(typeClass, schema.version()).forEach((key, fallback) -> {
            Object value = field.containsKey(key) ? field.get(key) : type.get(key);
            properties.put(key, Objects.toString(value, fallback).toLowerCase(Locale.ROOT));
        });
        Object analyzer = type.containsKey("indexAnalyzer") ? type.get("indexAnalyzer") : type.get("analyzer");
        return new FieldLayout(properties, comparable(analyzer));
    }

    private static Map<String, String> defaults(String typeClass, double schemaVersion) {
        boolean primitive = PRIMITIVE.matcher(typeClass).matches();
        boolean docValues = typeClass.equals("SortableTextField")
                || (schemaVersion > DOC_VALUES_BY_DEFAULT
                        && (primitive
                                || OTHERS_WITH_DOC_VALUES.matcher(typeClass).matches()));
        Map<String, String> defaults = new LinkedHashMap<>();
        defaults.put("docValues", String.valueOf(docValues));
        defaults.put("multiValued", "false");
        defaults.put("vectorDimension", "none");
        defaults.put("vectorEncoding", "float32");
        defaults.put("similarityFunction", "euclidean");
        // Lucene refuses new documents for a field once any of these differs from what its segments hold.
        defaults.put("indexed", "true");
        defaults.put("omitNorms", String.valueOf(primitive));
        defaults.put("omitTermFreqAndPositions", String.valueOf(!typeClass.endsWith("TextField")));
        defaults.put("omitPositions", "false");
        defaults.put("storeOffsetsWithPositions", "false");
        defaults.put("termVectors", "false");
        return defaults;
    }

    private static Object comparable(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> sorted = new TreeMap<>();
            map.forEach((key, entry) -> sorted.put(String.valueOf(key), comparable(entry)));
            sorted.values().removeIf(List.of()::equals);
            return sorted;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(FieldLayout::comparable).toList();
        }
        return String.valueOf(value);
    }

    /** Returns the changes that existing documents do not survive, such as "multiValued from false to true". */
    List<String> breaksOnTheWayTo(FieldLayout next) {
        List<String> breaks = new ArrayList<>();
        properties.forEach((key, value) -> {
            if (!value.equals(next.properties.get(key))) {
                breaks.add(key + " from " + value + " to " + next.properties.get(key));
            }
        });
        // Whatever else differs follows from another type or class.
        boolean retyped = !breaks.isEmpty() && breaks.get(0).matches("(type|class) .*");
        return retyped ? breaks.subList(0, 1) : breaks;
    }

    boolean isSearchable() {
        return is("indexed") || is("docValues");
    }

    /** Returns the class of the field's type, without Solr's package. */
    public String typeClass() {
        return String.valueOf(properties.get("class"));
    }

    public boolean is(String property) {
        return "true".equals(properties.get(property));
    }
}
