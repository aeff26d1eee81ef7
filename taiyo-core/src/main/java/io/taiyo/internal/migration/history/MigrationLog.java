package io.taiyo.internal.migration.history;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The one log of all migration work, so that one setting governs it. */
public final class MigrationLog {

    private MigrationLog() {}

    public static Log get() {
        return LogFactory.getLog("io.taiyo.migration.SolrMigrator");
    }
}
