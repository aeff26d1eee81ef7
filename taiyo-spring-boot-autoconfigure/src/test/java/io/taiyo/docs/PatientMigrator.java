package io.taiyo.docs;

import io.taiyo.autoconfigure.migration.SolrMigratorCustomizer;
import io.taiyo.migration.SolrMigrator;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** A component that the slice keeps. */
@Component
class PatientMigrator implements SolrMigratorCustomizer {

    @Override
    public SolrMigrator customize(SolrMigrator migrator) {
        return migrator.waitForSolr(Duration.ofMinutes(1));
    }
}
