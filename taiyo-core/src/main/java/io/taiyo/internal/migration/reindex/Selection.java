package io.taiyo.internal.migration.reindex;

import io.taiyo.internal.codec.FieldNames;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Which documents to read, as a query with the parameters that it refers to. */
record Selection(String query, Map<String, String> params) {

    static final Selection ALL = of("*:*");

    static Selection of(String query) {
        return new Selection(query, Map.of());
    }

    static Selection newerThan(long version) {
        return of(FieldNames.VERSION + ":{" + version + " TO *]");
    }

    static Selection keys(Collection<String> keys) {
        String separator = ",";
        for (int i = 0; keys.stream().anyMatch(contains(separator)); i++) {
            separator = "<" + i + ">";
        }
        return new Selection(
                "{!terms f=$taiyo.key separator=$taiyo.separator v=$taiyo.keys}",
                Map.of("taiyo.separator", separator, "taiyo.keys", String.join(separator, keys)));
    }

    private static Predicate<String> contains(String text) {
        return key -> key.contains(text);
    }

    /** Returns a field's name as the standard parser reads it. */
    static String escaped(String field) {
        return field.replaceAll("[^\\p{L}\\p{N}_]", "\\\\$0");
    }

    /** Returns a query around this one, which it calls by the given parameter. */
    Selection within(String outer, String name) {
        return new Selection(outer, params).with(name, query);
    }

    Selection with(String name, String value) {
        Map<String, String> more = new HashMap<>(params);
        more.put(name, value);
        return new Selection(query, more);
    }
}
