package io.taiyo.autoconfigure.migration;

import io.taiyo.migration.SolrMigrator;

/**
 * A bean that adjusts the migrator of start-up, in bean order and after the properties. It runs while the template is
 * being created, so it cannot inject one.
 *
 * <pre>{@code
 * SolrMigratorCustomizer years = migrator -> migrator.transform("5", doc -> doc.set("year", parse(doc)));
 * }</pre>
 */
@FunctionalInterface
public interface SolrMigratorCustomizer {

    /** Returns the migrator to use. A migrator is immutable, so each of its options returns a changed copy. */
    SolrMigrator customize(SolrMigrator migrator);
}
