package io.taiyo.autoconfigure.migration;

import io.taiyo.migration.SolrMigrator;

/**
 * A bean that takes over migration at start-up. It runs while the template is being created, so it cannot inject one.
 *
 * <pre>{@code
 * SolrMigrationStrategy strategy = migrator -> {
 *     migrator.repair();
 *     migrator.migrate();
 * };
 * }</pre>
 */
@FunctionalInterface
public interface SolrMigrationStrategy {

    /** Does what start-up should, with a migrator that is set up from the properties. Not called in mode off, and called again after an outage in mode background. */
    void migrate(SolrMigrator migrator);
}
