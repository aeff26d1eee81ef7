package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.syntax.TemplateParser;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/**
 * A query in Solr's syntax with placeholders, {@code ?0} or {@code :name}, whose arguments are always data. It is
 * immutable.
 *
 * <pre>{@code
 * QueryTemplate named = QueryTemplate.of("name::name AND stock:[:least TO *]");
 * Criteria criteria = named.bind(Map.of("name", userText, "least", 1));
 * }</pre>
 *
 * <p>A placeholder stands for a term or a part of one, or for a part of a phrase, a bound or a regular expression, or
 * for a boost. As a whole term it also takes a collection, and matches any of its values.
 */
public final class QueryTemplate {

    private final String syntax;

    private final Set<String> placeholders;

    private final TemplateParser.Part query;

    private QueryTemplate(String syntax) {
        TemplateParser parser = new TemplateParser(syntax);
        this.syntax = syntax;
        this.query = parser.parse();
        this.placeholders = Collections.unmodifiableSet(parser.placeholders());
    }

    /**
     * Reads a query. Never build it from a user's text.
     *
     * @throws IllegalArgumentException if a placeholder stands where Solr would read its argument as syntax
     */
    public static QueryTemplate of(String syntax) {
        return new QueryTemplate(Arguments.notBlank("syntax", syntax).strip());
    }

    /** Returns the names of the placeholders: {@code 0} for {@code ?0}, and {@code name} for {@code :name}. */
    public Set<String> placeholders() {
        return placeholders;
    }

    /** Fills in the arguments, by the names of their placeholders. Each is a value as in {@link Criteria}. */
    public Criteria bind(Map<String, ?> arguments) {
        for (String name : placeholders) {
            if (arguments.get(name) == null) {
                throw new IllegalArgumentException("The argument '" + name + "' of " + syntax + " must not be null");
            }
        }
        return Criteria.raw(query.write(arguments));
    }

    /** Returns the query with its placeholders. */
    @Override
    public String toString() {
        return syntax;
    }
}
