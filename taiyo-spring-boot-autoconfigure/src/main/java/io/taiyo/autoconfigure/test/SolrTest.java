package io.taiyo.autoconfigure.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.boot.test.context.filter.annotation.TypeExcludeFilters;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.annotation.AliasFor;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * A test slice with a migrated {@code SolrTemplate} on a temporary embedded Solr, and none of the application's
 * components but Taiyo's customizers, encoder and migration strategy.
 *
 * <p>The application's own {@code taiyo.solr.url} and data folder are ignored. A {@code @ServiceConnection}, or a URL
 * in {@link #properties()}, takes the place of the embedded Solr.
 *
 * <p>A write is visible to the next search, unless the test sets {@code taiyo.solr.commit-within}, or a customizer or
 * the call names a commit policy.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@BootstrapWith(SolrTestContextBootstrapper.class)
@ExtendWith(SpringExtension.class)
@OverrideAutoConfiguration(enabled = false)
@TypeExcludeFilters(SolrTypeExcludeFilter.class)
@ImportAutoConfiguration
public @interface SolrTest {

    /** Properties for the test, as {@code key=value}. */
    String[] properties() default {};

    /** Whether scanning finds Taiyo's customizers, encoder and migration strategy. */
    boolean useDefaultFilters() default true;

    /** Further components for scanning to find. */
    ComponentScan.Filter[] includeFilters() default {};

    /** Components for scanning to leave out. */
    ComponentScan.Filter[] excludeFilters() default {};

    /** Auto-configurations of the slice to leave out. */
    @AliasFor(annotation = ImportAutoConfiguration.class, attribute = "exclude")
    Class<?>[] excludeAutoConfiguration() default {};
}
