package io.taiyo.autoconfigure.migration;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.SolrAutoConfiguration;
import io.taiyo.migration.SolrMigrator;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** Migrates before any bean can use the {@link SolrTemplate}, and offers the {@link SolrMigrator} as a bean. */
@AutoConfiguration(after = SolrAutoConfiguration.class)
@ConditionalOnBean(SolrTemplate.class)
@ConditionalOnBooleanProperty(name = "taiyo.solr.migrations.enabled", matchIfMissing = true)
@EnableConfigurationProperties(SolrMigrationProperties.class)
public final class SolrMigrationAutoConfiguration {

    SolrMigrationAutoConfiguration() {}

    @Bean
    static SolrMigrationPostProcessor solrMigrationPostProcessor(ConfigurableListableBeanFactory beans) {
        return new SolrMigrationPostProcessor(beans);
    }

    @Bean
    SolrMigrationStatus solrMigrationStatus(SolrMigrationProperties properties) {
        return new SolrMigrationStatus(properties.mode() == SolrMigrationProperties.Mode.BACKGROUND);
    }

    @Bean
    StartupMigration solrStartupMigration(
            SolrMigrationProperties properties, ApplicationContext context, SolrMigrationStatus status) {
        return new StartupMigration(properties, context, status);
    }

    // Never lazy: creating it creates the template, so a bad migration fails start-up and not the first request.
    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean
    @ConditionalOnSingleCandidate(SolrTemplate.class)
    SolrMigrator solrMigrator(StartupMigration migration, SolrTemplate solr) {
        return migration.migrator(solr);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class EndpointConfiguration {

        @Bean
        @ConditionalOnMissingBean
        @ConditionalOnAvailableEndpoint
        SolrMigrationsEndpoint solrMigrationsEndpoint(ConfigurableListableBeanFactory beans) {
            return new SolrMigrationsEndpoint(beans);
        }
    }
}
