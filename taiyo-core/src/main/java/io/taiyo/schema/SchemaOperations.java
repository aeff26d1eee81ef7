package io.taiyo.schema;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Reads and changes the schema of one collection.
 *
 * <pre>{@code
 * solr.schema().add(SolrField.of("title", "text_general").multiValued(false));
 * }</pre>
 */
public interface SchemaOperations {

    /** Reads the live schema, without the field types that record migrations. */
    Schema read();

    /**
     * Compares a record or class with the live schema, and returns what would fail or go wrong when it is written or
     * read: a property with no field, a wrong type, a list in a single-valued field, a wrong vector size. To learn the
     * size of an {@code @EncodedFrom} vector, it has the template's encoder encode one word.
     */
    default List<SchemaProblem> check(Class<?> type) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot check a type");
    }

    /**
     * Makes several changes in one request, all or none. It refuses two that Solr accepts to its harm: a second copy
     * rule between the same fields, and a change to how a field that holds values is indexed.
     */
    void apply(UnaryOperator<SchemaChanges> changes);

    /** Adds a field type. */
    default void add(SolrFieldType fieldType) {
        apply(changes -> changes.add(fieldType));
    }

    /** Adds a field. */
    default void add(SolrField field) {
        apply(changes -> changes.add(field));
    }

    /** Adds a dynamic field. */
    default void add(SolrDynamicField field) {
        apply(changes -> changes.add(field));
    }

    /** Adds a copy rule. */
    default void add(CopyField rule) {
        apply(changes -> changes.add(rule));
    }

    /** Replaces the whole definition of a field type. */
    default void replace(SolrFieldType fieldType) {
        apply(changes -> changes.replace(fieldType));
    }

    /** Replaces the whole definition of a field. */
    default void replace(SolrField field) {
        apply(changes -> changes.replace(field));
    }

    /** Replaces the whole definition of a dynamic field. */
    default void replace(SolrDynamicField field) {
        apply(changes -> changes.replace(field));
    }

    /** Deletes a field type that no field uses. */
    default void deleteFieldType(String name) {
        apply(changes -> changes.deleteFieldType(name));
    }

    /** Deletes a field that no copy rule uses. */
    default void deleteField(String name) {
        apply(changes -> changes.deleteField(name));
    }

    /** Deletes a dynamic field. */
    default void deleteDynamicField(String pattern) {
        apply(changes -> changes.deleteDynamicField(pattern));
    }

    /** Deletes a copy rule. */
    default void deleteCopyField(String source, String dest) {
        apply(changes -> changes.deleteCopyField(source, dest));
    }

    /**
     * Adds a model to the text-to-vector store, under a name that it does not have yet. On SolrCloud, reload the
     * collection afterwards, so that every replica reads the store.
     */
    void putModel(TextToVectorModel model);

    /** Returns the models in the text-to-vector store. */
    List<TextToVectorModel> models();

    /** Deletes a model from the text-to-vector store. On SolrCloud, reload the collection afterwards. */
    void deleteModel(String name);
}
