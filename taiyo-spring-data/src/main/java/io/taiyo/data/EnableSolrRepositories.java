package io.taiyo.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.Import;

/**
 * Finds repository interfaces, by default in the package of the annotated class. Spring Boot needs it only to give
 * some repositories another template.
 *
 * <pre>{@code
 * @Configuration
 * @EnableSolrRepositories(basePackages = "com.example.archive", solrTemplateRef = "archiveSolr")
 * class ArchiveRepositories {}
 * }</pre>
 */
@Documented
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Import(SolrRepositoriesRegistrar.class)
public @interface EnableSolrRepositories {

    /** The same as {@link #basePackages()}. */
    String[] value() default {};

    /** The packages to scan. */
    String[] basePackages() default {};

    /** Classes whose packages to scan. */
    Class<?>[] basePackageClasses() default {};

    /** Narrows the interfaces that are taken. */
    Filter[] includeFilters() default {};

    /** The interfaces to leave out. */
    Filter[] excludeFilters() default {};

    /** The name of the {@code SolrTemplate} bean. By default it is the only one, or the primary one. */
    String solrTemplateRef() default "";

    /**
     * When searches see a write: {@code soft}, {@code hard}, {@code none}, or within a time such as {@code 1s}. By
     * default it is the property {@code taiyo.solr.repositories.commit}, or else {@code soft}.
     */
    String commit() default "";

    /** What ends the name of a fragment's implementation. */
    String repositoryImplementationPostfix() default "Impl";

    /** The file of named queries. By default it is {@code META-INF/solr-named-queries.properties}. */
    String namedQueriesLocation() default "";

    /** The factory bean of each repository. */
    Class<?> repositoryFactoryBeanClass() default SolrRepositoryFactoryBean.class;

    /** Whether interfaces nested in a class are taken. */
    boolean considerNestedRepositories() default false;
}
