package io.taiyo.schema;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

/**
 * Changes that Solr makes in order, and all or not at all. Immutable: each method returns a longer copy.
 *
 * <pre>{@code
 * solr.schema().apply(c -> c.deleteCopyField("title", "_text_").deleteField("title"));
 * }</pre>
 */
public final class SchemaChanges {

    private static final String MIGRATION_MARKER = "taiyo_migration_";

    private static final Pattern SUBSTITUTED = Pattern.compile("\\$\\$|\\$\\{(?![^}:]+:[^}]*})");

    private static final SchemaChanges NONE = new SchemaChanges(List.of(), false);

    private final List<Map.Entry<String, Map<String, Object>>> commands;
    private final boolean destructiveAllowed;

    private SchemaChanges(List<Map.Entry<String, Map<String, Object>>> commands, boolean destructiveAllowed) {
        this.commands = commands;
        this.destructiveAllowed = destructiveAllowed;
    }

    /** Returns no changes, to add to. */
    public static SchemaChanges none() {
        return NONE;
    }

    /** Adds a field type ({@code add-field-type}). */
    public SchemaChanges add(SolrFieldType fieldType) {
        return with("add-field-type", fieldType.toMap());
    }

    /** Adds a field ({@code add-field}). */
    public SchemaChanges add(SolrField field) {
        return with("add-field", field.toMap());
    }

    /** Adds a dynamic field ({@code add-dynamic-field}). */
    public SchemaChanges add(SolrDynamicField field) {
        return with("add-dynamic-field", field.toMap());
    }

    /** Adds a copy rule ({@code add-copy-field}). */
    public SchemaChanges add(CopyField rule) {
        return with("add-copy-field", rule.toMap());
    }

    /** Adds the types, fields and copy rules of a schema. Solr cannot change a unique key or version this way. */
    public SchemaChanges addAll(Schema schema) {
        SchemaChanges changes = this;
        for (SolrFieldType fieldType : schema.fieldTypes()) {
            changes = changes.add(fieldType);
        }
        for (SolrField field : schema.fields()) {
            changes = changes.add(field);
        }
        for (SolrDynamicField field : schema.dynamicFields()) {
            changes = changes.add(field);
        }
        for (CopyField rule : schema.copyFields()) {
            changes = changes.add(rule);
        }
        return changes;
    }

    /** Replaces the whole definition of a field type ({@code replace-field-type}). */
    public SchemaChanges replace(SolrFieldType fieldType) {
        protectHistory(fieldType.name());
        return with("replace-field-type", fieldType.toMap());
    }

    /** Replaces the whole definition of a field ({@code replace-field}). */
    public SchemaChanges replace(SolrField field) {
        return with("replace-field", field.toMap());
    }

    /** Replaces the whole definition of a dynamic field ({@code replace-dynamic-field}). */
    public SchemaChanges replace(SolrDynamicField field) {
        return with("replace-dynamic-field", field.toMap());
    }

    /** Deletes a field type that no field uses ({@code delete-field-type}). */
    public SchemaChanges deleteFieldType(String name) {
        protectHistory(text("field type name", name));
        return with("delete-field-type", Map.of("name", name));
    }

    /** Deletes a field that no copy rule uses ({@code delete-field}). */
    public SchemaChanges deleteField(String name) {
        return with("delete-field", Map.of("name", text("field name", name)));
    }

    /** Deletes a dynamic field ({@code delete-dynamic-field}). */
    public SchemaChanges deleteDynamicField(String pattern) {
        return with("delete-dynamic-field", Map.of("name", text("field pattern", pattern)));
    }

    /** Deletes a copy rule ({@code delete-copy-field}). */
    public SchemaChanges deleteCopyField(String source, String dest) {
        return with("delete-copy-field", new CopyField(text("source", source), text("dest", dest), 0).toMap());
    }

    /**
     * Lets these changes alter how a field that holds values is indexed, which is otherwise refused. Sorting on the field and writing to it can then fail until you delete all documents, commit, reload the collection and add them again.
     */
    public SchemaChanges allowDestructive() {
        return new SchemaChanges(commands, true);
    }

    /** Returns whether {@link #allowDestructive()} was called. */
    public boolean isDestructiveAllowed() {
        return destructiveAllowed;
    }

    /** Returns the name and body of each command, in order. */
    public List<Map.Entry<String, Map<String, Object>>> commands() {
        return commands.stream()
                .map(command -> Map.<String, Map<String, Object>>entry(
                        command.getKey(), new LinkedHashMap<>(command.getValue())))
                .toList();
    }

    /** Returns the body of the Schema API request. Keys repeat in it, as that is how Solr learns the order. */
    public String toJson() {
        return commands.stream()
                .map(command ->
                        '"' + command.getKey() + "\":" + JsonMapper.shared().writeValueAsString(command.getValue()))
                .collect(Collectors.joining(",", "{", "}"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SchemaChanges that
                && commands.equals(that.commands)
                && destructiveAllowed == that.destructiveAllowed;
    }

    @Override
    public int hashCode() {
        return Objects.hash(commands, destructiveAllowed);
    }

    @Override
    public String toString() {
        return "SchemaChanges" + toJson();
    }

    private SchemaChanges with(String command, Map<String, Object> body) {
        checkSavable(command, body);
        return new SchemaChanges(Elements.append(commands, Map.entry(command, body)), destructiveAllowed);
    }

    private static void checkSavable(Object name, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            map.forEach(SchemaChanges::checkSavable);
        } else if (value instanceof List<?> list) {
            list.forEach(element -> checkSavable(name, element));
        } else if (value instanceof String text) {
            Assert.isTrue(
                    text.chars().noneMatch(c -> c == '\t' || c == '\n' || c == '\r'),
                    () -> "'" + name + "' holds a tab or line break, which Solr turns into a space when it saves the"
                            + " schema. In a regular expression, write a backslash and t, n or r.");
            Assert.isTrue(
                    !SUBSTITUTED.matcher(text).find(),
                    () -> "'" + name + "' holds ${name} or $$, which Solr replaces each time it loads the schema; an"
                            + " unknown property stops the core. Use $1 for a group, [$] for a dollar, and"
                            + " ${name:default} for a property.");
        }
    }

    private static String text(String kind, String value) {
        Assert.hasText(value, () -> "The " + kind + " must not be blank");
        return value;
    }

    private static void protectHistory(String fieldType) {
        Assert.isTrue(
                !fieldType.startsWith(MIGRATION_MARKER),
                () -> "The field type '" + fieldType + "' records an applied migration, and must stay as it is");
    }
}
