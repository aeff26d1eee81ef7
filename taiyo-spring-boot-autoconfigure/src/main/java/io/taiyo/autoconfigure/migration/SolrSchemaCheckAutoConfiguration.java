package io.taiyo.autoconfigure.migration;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.SolrAutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** Checks the types that have {@code @SolrCollection} against their schemas, as {@code taiyo.solr.check} says. */
@AutoConfiguration(after = SolrAutoConfiguration.class)
@ConditionalOnBean(SolrTemplate.class)
public final class SolrSchemaCheckAutoConfiguration {

    SolrSchemaCheckAutoConfiguration() {}

    @Bean
    SchemaCheck solrSchemaCheck(ApplicationContext context) {
        return new SchemaCheck(context);
    }
}
