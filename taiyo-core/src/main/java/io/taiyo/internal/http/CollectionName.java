package io.taiyo.internal.http;

import java.util.regex.Pattern;

/** The names that Solr allows for a collection, core or alias. None of them can change a request's path. */
public final class CollectionName {

    // Solr's SolrIdentifierValidator, less the names made of dots alone.
    private static final Pattern VALID = Pattern.compile("(?!-|\\.+$)[._A-Za-z0-9-]+");

    private CollectionName() {}

    public static String check(String name) {
        if (!VALID.matcher(name).matches()) {
            throw new IllegalArgumentException("The collection name '" + MessageText.excerpt(name)
                    + "' is not valid. Use letters, digits, '.', '_' and '-', and do not start with '-'.");
        }
        return name;
    }
}
