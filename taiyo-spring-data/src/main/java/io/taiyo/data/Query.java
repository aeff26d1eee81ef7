package io.taiyo.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.QueryAnnotation;

/**
 * Gives a repository's method a query in Solr's syntax, with Solr's field names.
 *
 * <pre>{@code
 * @Query("name:?0 AND stock:[:least TO *]")
 * Page<Product> named(String name, int least, Pageable page);
 * }</pre>
 *
 * <p>An argument is always data: see {@link io.taiyo.query.QueryTemplate}. A method that returns a number counts the
 * matches, and one that returns a boolean tells whether there are any.
 */
@Documented
@QueryAnnotation
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface Query {

    /** The query ({@code q}). Without one, it is the method's named query, or else what its name says. */
    String value() default "";

    /** Further conditions, which do not affect the score ({@code fq}). They take placeholders too. */
    String[] filters() default {};

    /** Whether the method deletes the matches. */
    boolean delete() default false;
}
