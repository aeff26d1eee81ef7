package io.taiyo.internal.write;

import io.taiyo.exception.SolrMappingException;
import io.taiyo.internal.codec.InputDocument;
import io.taiyo.internal.facts.FieldFacts;
import io.taiyo.internal.facts.SchemaCache;
import io.taiyo.internal.facts.SchemaFacts;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of holding a request's entries against the schema. */
final class Screening {

    final SchemaFacts schema;
    /** The entries that must not be sent, in order. */
    final Map<Entry, SolrMappingException> refused = new LinkedHashMap<>();

    /** For each field that the schema lacks, whether its first values would have Solr guess a long field. */
    private final Map<String, Boolean> guessedWhole = new HashMap<>();

    private boolean unknownNumbers;

    private Screening(List<Entry> entries, SchemaFacts schema) {
        this.schema = schema;
        for (Entry entry : entries) {
            entry.document.visit(document -> {
                for (int slot = 0; slot < document.slots(); slot++) {
                    check(entry, document, document.name(slot), document.value(slot));
                }
            });
        }
    }

    static Screening of(List<Entry> entries, SchemaCache schemas, String collection) {
        Screening first = new Screening(entries, schemas.get(collection));
        // Another process may just have added or changed the field.
        boolean inDoubt = first.schema.isReadable() && (first.unknownNumbers || !first.refused.isEmpty());
        return inDoubt ? new Screening(entries, schemas.refresh(collection)) : first;
    }

    void throwIfRefused() {
        if (!refused.isEmpty()) {
            throw refused.values().iterator().next();
        }
    }

    private void check(Entry entry, InputDocument owner, String name, @Nullable Object value) {
        String problem = value != null && schema.isRenamed(name)
                ? "would be renamed, as Solr guesses fields here and then keeps only ASCII letters, digits, _ . and -."
                        + " Use another name, or turn field guessing off"
                : problem(name, value);
        if (problem != null && !refused.containsKey(entry)) {
            String child = owner == entry.document ? "" : " of its child '" + owner.get(schema.uniqueKey()) + "'";
            refused.put(
                    entry,
                    new SolrMappingException(
                            entry.name() + " cannot be written: field '" + name + "'" + child + " " + problem + "."));
        }
    }

    private @Nullable String problem(String name, @Nullable Object value) {
        FieldFacts field = schema.field(name);
        if (value == null || field.kind() == FieldFacts.Kind.OTHER || field.kind() == FieldFacts.Kind.DATE) {
            return null;
        }
        if (value instanceof Map<?, ?> modifiers) {
            return modifiers.entrySet().stream()
                    .filter(modifier -> !"removeregex".equals(modifier.getKey()))
                    .flatMap(modifier -> Stream.ofNullable(problem(name, modifier.getValue())))
                    .findFirst()
                    .orElse(null);
        }
        if (field.kind() == FieldFacts.Kind.UNKNOWN && schema.isReadable() && isNumeric(value)) {
            unknownNumbers = true;
            if (guessedWhole.computeIfAbsent(name, unused -> isWhole(value))) {
                String problem = ValueRules.problem(value, new FieldFacts(FieldFacts.Kind.LONG, 0, false));
                return problem == null
                        ? null
                        : problem + ", as Solr would guess from an earlier document. Declare the field";
            }
        }
        return ValueRules.problem(value, field);
    }

    private static boolean isWhole(Object value) {
        return value instanceof List<?> list ? list.stream().allMatch(Long.class::isInstance) : value instanceof Long;
    }

    private static boolean isNumeric(Object value) {
        return value instanceof List<?> list
                ? !list.isEmpty() && list.get(0) instanceof Number
                : value instanceof Number || value instanceof float[] || value instanceof byte[];
    }
}
