package io.taiyo.internal.facts;

import io.taiyo.internal.box.BoxField;
import io.taiyo.internal.box.BoxField.Kind;
import io.taiyo.internal.box.BoxField.Traits;
import java.util.Locale;
import java.util.Map;

/** Tells what a search box can do with a field. */
public final class TextFields {

    private TextFields() {}

    public static Traits traits(SchemaFacts schema, String name) {
        if (!schema.isReadable()) {
            return Traits.UNKNOWN;
        }
        if (schema.field(name).kind() == FieldFacts.Kind.UNKNOWN) {
            // Solr will say that there is no such field.
            return new Traits(Kind.STRING, false);
        }
        Map<?, ?> type = schema.types().getOrDefault(schema.valueType(name), Map.of());
        String className = Replies.className(type);
        if (!className.endsWith("TextField")) {
            return className.equals("StrField") ? new Traits(Kind.STRING, true) : Traits.UNKNOWN;
        }
        boolean complete = schema.declares(name + BoxField.WORDS) && schema.declares(name + BoxField.SOUNDS);
        Map<?, ?> analyzer = Replies.object(type.get(type.containsKey("queryAnalyzer") ? "queryAnalyzer" : "analyzer"));
        boolean synonyms = Replies.objects(analyzer.get("filters")).stream()
                .anyMatch(filter -> (filter.get("name") + " " + filter.get("class"))
                        .toLowerCase(Locale.ROOT)
                        .contains("synonym"));
        return new Traits(complete ? Kind.COMPLETE : Kind.TEXT, synonyms);
    }
}
