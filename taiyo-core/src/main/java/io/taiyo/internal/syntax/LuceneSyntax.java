package io.taiyo.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rules of Lucene's query syntax that keep a value from being read as syntax. */
public final class LuceneSyntax {

    public static final String ALL = "*:*";

    public static final String NONE = "-*:*";

    private static final Pattern CONJUNCTION = Pattern.compile("AND|OR|&&|\\|\\|");

    /** Local parameters that leave the rest to the standard parser. */
    private static final Pattern LUCENE_LOCALS =
            Pattern.compile("\\{!(?:\\s*(?:tag|cache|cost|df|q\\.op)=[^\\s}]++)++\\s*}");

    private LuceneSyntax() {}

    public static String quoted(String value) {
        return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Inside a range the lexer takes an escaped backslash before the closing quote for an escaped quote. */
    public static String rangeBound(String value) {
        return '"' + value.replace("\\", "\\u005c").replace("\"", "\\u0022") + '"';
    }

    /** Writes a value that is not empty as one unquoted term. */
    public static String escaped(String value) {
        if (isOperator(value)) {
            return "\\" + value;
        }
        StringBuilder term = new StringBuilder(value.length() + 4);
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (Character.isWhitespace(c) || (c < 128 && !Character.isLetterOrDigit(c) && c != '_' && c != '.')) {
                term.append('\\');
            }
            term.append(c);
        }
        return term.toString();
    }

    private static boolean isOperator(String word) {
        return word.equalsIgnoreCase("AND")
                || word.equalsIgnoreCase("OR")
                || word.equalsIgnoreCase("NOT")
                || word.equalsIgnoreCase("TO");
    }

    /** Makes a query of only negative clauses work inside another, where Lucene would match nothing. */
    public static String nestable(String query) {
        Matcher locals = LUCENE_LOCALS.matcher(query);
        int start = locals.lookingAt() ? locals.end() : 0;
        String body = query.substring(start);
        return !body.startsWith("{!") && isOnlyNegative(body) ? query.substring(0, start) + "+*:* " + body : query;
    }

    private static boolean isOnlyNegative(String query) {
        boolean negated = false;
        for (String clause : topLevelClauses(query)) {
            if (clause.equals("NOT") || clause.equals("!")) {
                negated = true;
            } else if (!CONJUNCTION.matcher(clause).matches()) {
                if (!negated && !clause.startsWith("-") && !clause.startsWith("!")) {
                    return false;
                }
                negated = clause.endsWith(":");
            }
        }
        return !query.isBlank();
    }

    private static List<String> topLevelClauses(String query) {
        List<String> clauses = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean inQuotes = false;
        boolean escaped = false;
        for (int i = 0; i <= query.length(); i++) {
            char c = i < query.length() ? query.charAt(i) : ' ';
            if (i == query.length() || (!escaped && !inQuotes && depth == 0 && Character.isWhitespace(c))) {
                if (i > start) {
                    clauses.add(query.substring(start, i).replaceFirst("^NOT\\(", "-("));
                }
                start = i + 1;
            } else if (!escaped && c == '"') {
                inQuotes = !inQuotes;
            } else if (!escaped && !inQuotes) {
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            }
            escaped = !escaped && c == '\\';
        }
        return clauses;
    }
}
