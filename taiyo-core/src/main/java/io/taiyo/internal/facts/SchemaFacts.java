package io.taiyo.internal.facts;

import io.taiyo.internal.codec.FieldNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** The little of a collection's schema that reads and writes depend on, as it was at one moment. */
public final class SchemaFacts {

    /** Stands in for a schema that the user may not read. */
    static final SchemaFacts UNREADABLE = new SchemaFacts(Map.of("uniqueKey", "id"), () -> false);

    private final @Nullable String uniqueKey;
    private final SingletonSupplier<Boolean> renames;
    private final Map<String, FieldFacts> fields = new HashMap<>();
    private final List<Map.Entry<String, FieldFacts>> patterns = new ArrayList<>();
    private final Map<String, FieldFacts> matched = new ConcurrentHashMap<>();
    private final List<String> unstored = new ArrayList<>();
    private final List<String> copySources = new ArrayList<>();

    /**
     * Reads the {@code schema} object of the Schema API. {@code renames} tells whether the update chain changes unusual
     * field names, and is asked at most once.
     */
    SchemaFacts(Map<?, ?> schema, Supplier<Boolean> renames) {
        this.renames = SingletonSupplier.of(renames);
        this.uniqueKey = schema.get("uniqueKey") instanceof String name ? name : null;
        Map<String, Map<?, ?>> types = new HashMap<>();
        list(schema, "fieldTypes").forEach(type -> types.put(text(type, "name"), type));
        Set<String> copied = list(schema, "copyFields").stream()
                .map(rule -> text(rule, "dest"))
                .collect(Collectors.toSet());
        list(schema, "copyFields").forEach(rule -> copySources.add(text(rule, "source")));
        for (Map<?, ?> field : list(schema, "fields")) {
            String name = text(field, "name");
            Map<?, ?> type = types.getOrDefault(text(field, "type"), Map.of());
            fields.put(name, FieldFacts.of(type));
            if (!name.startsWith("_") && !copied.contains(name) && isOnlyIndexed(field, type, schema)) {
                unstored.add(name);
            }
        }
        for (Map<?, ?> field : list(schema, "dynamicFields")) {
            String name = text(field, "name");
            Map<?, ?> type = types.getOrDefault(text(field, "type"), Map.of());
            patterns.add(Map.entry(name, FieldFacts.of(type)));
            if (!copied.contains(name) && isOnlyIndexed(field, type, schema)) {
                unstored.add(name);
            }
        }
        patterns.sort(Comparator.comparingInt(pattern -> -pattern.getKey().length()));
    }

    public boolean isReadable() {
        return this != UNREADABLE;
    }

    public boolean hasUniqueKey() {
        return uniqueKey != null;
    }

    /** Returns the name of the unique key, or {@code id} if there is none to be seen. */
    public String uniqueKey() {
        return uniqueKey == null ? "id" : uniqueKey;
    }

    /** Tells whether the schema has a field of exactly this name. */
    public boolean declares(String name) {
        return fields.containsKey(name);
    }

    public FieldFacts field(String name) {
        FieldFacts known = fields.get(name);
        if (known != null || patterns.isEmpty()) {
            return known == null ? FieldFacts.UNKNOWN : known;
        }
        return matched.computeIfAbsent(name, this::match);
    }

    private FieldFacts match(String name) {
        return patterns.stream()
                .filter(pattern -> FieldNames.matches(pattern.getKey(), name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(FieldFacts.UNKNOWN);
    }

    /** Tells whether Solr would store the field under another name, as it does while it guesses fields. */
    public boolean isRenamed(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c != '_' && c != '.' && c != '-' && (c >= 128 || !Character.isLetterOrDigit(c))) {
                return renames.obtain();
            }
        }
        return false;
    }

    /** Tells whether a copy rule passes the field's values on to another. */
    public boolean isCopied(String name) {
        for (int i = 0; i < copySources.size(); i++) {
            if (FieldNames.matches(copySources.get(i), name)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the fields and patterns whose values Solr cannot get back when it rebuilds a document. */
    public List<String> unstoredFields() {
        return unstored;
    }

    private static boolean isOnlyIndexed(Map<?, ?> field, Map<?, ?> type, Map<?, ?> schema) {
        String className = text(type, "class");
        boolean docValuesByDefault = schema.get("version") instanceof Number version
                && version.doubleValue() > 1.65
                && !className.endsWith(".TextField")
                && !className.endsWith("DenseVectorField");
        return flag("indexed", field, type, true)
                && !flag("stored", field, type, true)
                && !(flag("docValues", field, type, docValuesByDefault)
                        && flag("useDocValuesAsStored", field, type, true));
    }

    private static boolean flag(String name, Map<?, ?> field, Map<?, ?> type, boolean fallback) {
        Object value = field.containsKey(name) ? field.get(name) : type.get(name);
        return value == null ? fallback : Boolean.parseBoolean(value.toString());
    }

    private static String text(Map<?, ?> object, String key) {
        return String.valueOf(object.get(key));
    }

    private static List<Map<?, ?>> list(Map<?, ?> schema, String key) {
        List<Map<?, ?>> objects = new ArrayList<>();
        if (schema.get(key) instanceof List<?> list) {
            list.forEach(element -> objects.add((Map<?, ?>) element));
        }
        return objects;
    }
}
