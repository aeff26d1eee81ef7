package io.taiyo.autoconfigure.migration;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Migrations at start-up.
 *
 * @param enabled Whether to set up migrations at all. If not, there is no SolrMigrator bean and no endpoint.
 * @param mode What start-up does: migrate applies what is pending, background does so beside the running application, validate fails if anything is pending, off does nothing.
 * @param locations Folders with migration files. Only the default one may be absent.
 * @param outOfOrder Whether a version that arrives after a later one is applied, rather than refused.
 * @param baselineVersion Version that an existing collection with no history is taken to have. If unset, none.
 * @param historyName Name that keeps this application's history apart from others in the same collection. If unset, the shared one.
 * @param waitForSolr How long to keep trying a Solr that is still starting.
 */
@ConfigurationProperties(SolrMigrationProperties.PREFIX)
record SolrMigrationProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("migrate") Mode mode,
        @DefaultValue("classpath:solr/migrations") List<String> locations,
        @DefaultValue("false") boolean outOfOrder,
        @Nullable String baselineVersion,
        @Nullable String historyName,
        @DefaultValue("30s") Duration waitForSolr) {

    static final String PREFIX = "taiyo.solr.migrations";

    enum Mode {
        /** Apply the pending migrations. */
        MIGRATE,
        /** Apply them beside the running application, whenever Solr answers. */
        BACKGROUND,
        /** Fail unless every migration is applied and unchanged. */
        VALIDATE,
        /** Do nothing. */
        OFF
    }
}
