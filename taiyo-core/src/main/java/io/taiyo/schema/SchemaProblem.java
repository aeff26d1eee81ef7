package io.taiyo.schema;

/**
 * A property that does not fit a schema.
 *
 * @param property the class and the property, as in {@code Product.price}
 * @param field the field that it is stored in
 * @param problem what is wrong
 * @param migration the lines that mend it, to put under {@code changes} in a migration
 * @param needsReindex whether those change a field, so that a collection with documents needs {@code reindex: true}
 */
public record SchemaProblem(String property, String field, String problem, String migration, boolean needsReindex) {

    /** Returns the problem with its remedy. */
    @Override
    public String toString() {
        return property + ": " + problem + " Add a migration with:\n" + (needsReindex ? "  reindex: true\n" : "")
                + "  changes:\n" + migration.indent(4).stripTrailing();
    }
}
