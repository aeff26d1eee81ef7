package io.taiyo.migration;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ResourceLoader;

/** The options of a {@link SolrMigrator}. */
record MigratorSettings(
        ResourceLoader resourceLoader,
        Function<String, @Nullable String> placeholders,
        boolean outOfOrder,
        @Nullable String historyName,
        Duration waitForSolr) {

    MigratorSettings withResourceLoader(ResourceLoader value) {
        return new MigratorSettings(value, placeholders, outOfOrder, historyName, waitForSolr);
    }

    MigratorSettings withPlaceholders(Function<String, @Nullable String> value) {
        return new MigratorSettings(resourceLoader, value, outOfOrder, historyName, waitForSolr);
    }

    MigratorSettings withOutOfOrder(boolean value) {
        return new MigratorSettings(resourceLoader, placeholders, value, historyName, waitForSolr);
    }

    MigratorSettings withHistoryName(String value) {
        return new MigratorSettings(resourceLoader, placeholders, outOfOrder, value, waitForSolr);
    }

    MigratorSettings withWaitForSolr(Duration value) {
        return new MigratorSettings(resourceLoader, placeholders, outOfOrder, historyName, value);
    }
}
