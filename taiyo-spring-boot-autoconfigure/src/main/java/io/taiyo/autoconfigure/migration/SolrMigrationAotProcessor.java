package io.taiyo.autoconfigure.migration;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** Puts the migration files, and the configsets beside them, into a native image. */
final class SolrMigrationAotProcessor implements BeanFactoryInitializationAotProcessor {

    private static final Pattern ON_CLASSPATH = Pattern.compile("(?:classpath\\*?:)?/*([^:]+?)/*");

    @Override
    public BeanFactoryInitializationAotContribution processAheadOfTime(ConfigurableListableBeanFactory beans) {
        List<String> locations = Binder.get(beans.getBean(Environment.class))
                .bindOrCreate(SolrMigrationProperties.PREFIX, SolrMigrationProperties.class)
                .locations();
        return (generation, code) -> {
            generation.getRuntimeHints().resources().registerPattern("solr/**");
            generation.getRuntimeHints().resources().registerPattern("io/taiyo/internal/admin/default-configset/**");
            locations.stream()
                    .map(ON_CLASSPATH::matcher)
                    .filter(Matcher::matches)
                    .forEach(folder ->
                            generation.getRuntimeHints().resources().registerPattern(folder.group(1) + "/**"));
        };
    }
}
