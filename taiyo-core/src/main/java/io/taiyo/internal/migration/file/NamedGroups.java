package io.taiyo.internal.migration.file;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns {@code ${name}} in a regex replacement into the group's number. Solr takes that form for a system property when
 * it loads the schema, and an escape for it lasts only until Solr next saves the schema.
 */
public final class NamedGroups {

    private static final Pattern REFERENCE = Pattern.compile("\\\\?\\$\\{([a-zA-Z][a-zA-Z0-9]*)}(?=(\\d)?)");
    private static final Pattern TOKEN =
            Pattern.compile("(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\.|\\[\\^?]?|]|\\(\\?<([a-zA-Z][a-zA-Z0-9]*)>|\\(\\??");

    private NamedGroups() {}

    public static String numbered(String replacement, String pattern) {
        Map<String, Integer> groups = groupsOf(pattern);
        return REFERENCE.matcher(replacement).replaceAll(reference -> {
            Integer number = groups.get(reference.group(1));
            // A backslash keeps a digit that follows from joining the number.
            String separator = reference.group(2) == null ? "" : "\\";
            return Matcher.quoteReplacement(number == null ? reference.group() : "$" + number + separator);
        });
    }

    // Pattern.namedGroups() needs Java 20.
    private static Map<String, Integer> groupsOf(String pattern) {
        Map<String, Integer> groups = new HashMap<>();
        int count = 0;
        int openClasses = 0;
        for (Matcher token = TOKEN.matcher(pattern); token.find(); ) {
            if (token.group().startsWith("[")) {
                openClasses++;
            } else if (token.group().equals("]")) {
                openClasses = Math.max(0, openClasses - 1);
            } else if (openClasses == 0 && token.group(1) != null) {
                groups.put(token.group(1), ++count);
            } else if (openClasses == 0 && token.group().equals("(")) {
                count++;
            }
        }
        return groups;
    }
}
