package io.taiyo.autoconfigure.jpa;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.sql.init.DatabaseInitializationMode;

/**
 * The properties under {@code taiyo.solr.sync}.
 *
 * @param initializeSchema When to create the tables of the queue that keeps Solr in step with JPA entities.
 * @param commitWithin How soon a change that the sync has written becomes searchable. With 0, Solr's own commit settings decide.
 */
@ConfigurationProperties("taiyo.solr.sync")
record SolrSyncProperties(
        @DefaultValue("embedded") DatabaseInitializationMode initializeSchema,
        @DefaultValue("500ms") Duration commitWithin) {}
