package io.taiyo.autoconfigure.data;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Spring Data repositories. Each reads the commit from the environment itself, so it also applies without Boot.
 *
 * @param enabled Whether to find repositories in the application's packages.
 * @param commit When searches see a repository's write: soft or hard at once, none after Solr's own commit, or within a
 *     time such as 1s.
 */
@ConfigurationProperties("taiyo.solr.repositories")
record SolrRepositoriesProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("soft") String commit) {}
