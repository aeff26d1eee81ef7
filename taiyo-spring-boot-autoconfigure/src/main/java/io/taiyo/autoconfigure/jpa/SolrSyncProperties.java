package io.taiyo.autoconfigure.jpa;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.sql.init.DatabaseInitializationMode;

/**
 * The properties under {@code taiyo.solr.sync}.
 *
 * @param commitWithin How soon a change that the sync has written becomes searchable. With 0, Solr's own commit settings decide.
 * @param jdbc The tables of the queue.
 */
@ConfigurationProperties("taiyo.solr.sync")
record SolrSyncProperties(
        @DefaultValue("500ms") Duration commitWithin,
        @DefaultValue Jdbc jdbc) {

    /**
     * The properties of the tables.
     *
     * @param initializeSchema When to create the tables of the queue that keeps Solr in step with JPA entities.
     */
    record Jdbc(@DefaultValue("embedded") DatabaseInitializationMode initializeSchema) {}
}
