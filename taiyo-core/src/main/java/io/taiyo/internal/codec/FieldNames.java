package io.taiyo.internal.codec;

import java.time.Instant;

/** The field names that mean something to Solr itself. */
public final class FieldNames {

    public static final String SCORE = "score";
    public static final String DISTANCE = "_distance_";
    public static final String VERSION = "_version_";
    public static final String ROOT = "_root_";
    public static final String NEST_PATH = "_nest_path_";
    public static final String CHILDREN = "[child]";
    public static final String ANONYMOUS_CHILDREN = "_childDocuments_";

    private FieldNames() {}

    /** Tells whether Solr works the field out, for a search or for nesting, so that it must not be written back. */
    public static boolean isComputed(String name) {
        char first = name.isEmpty() ? ' ' : name.charAt(0);
        if (first != '_') {
            return (first == '[' && name.endsWith("]")) || name.equals(SCORE);
        }
        return switch (name) {
            case DISTANCE, ROOT, NEST_PATH, "_nest_parent_" -> true;
            default -> false;
        };
    }

    /** Tells whether a mapped value can be a unique key. */
    public static boolean isKeyValue(Object value) {
        return value instanceof String || value instanceof Number || value instanceof Instant;
    }

    /** Tells whether the field is Solr's and not part of what the user wrote. */
    static boolean isReserved(String name) {
        return isComputed(name) || name.equals(VERSION);
    }

    /** Matches a name against a pattern that starts or ends with a star, or against another name. */
    public static boolean matches(String pattern, String name) {
        int fixed = pattern.length() - 1;
        if (pattern.startsWith("*")) {
            return name.regionMatches(name.length() - fixed, pattern, 1, fixed);
        }
        return pattern.endsWith("*") ? name.regionMatches(0, pattern, 0, fixed) : pattern.equals(name);
    }
}
