package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.syntax.LuceneSyntax;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Criteria that match a whole value, or in a text field one indexed word, against a pattern. A pattern that does not
 * begin with text makes Solr look at every term of the field.
 *
 * <pre>{@code
 * TextPattern.like("email", "", "@example.com")    // ends with
 * TextPattern.like("name", "", userText, "")       // contains
 * }</pre>
 */
public final class TextPattern {

    private TextPattern() {}

    /** Matches the parts in their order, with anything between them. Each part is data. */
    public static Criteria like(String field, String... parts) {
        String pattern = join(parts, "*", LuceneSyntax::escaped).replaceAll("^\\*+", "*");
        return parts.length == 1 ? Criteria.is(field, parts[0]) : of(field, pattern);
    }

    /** Matches as {@link #like} does, whatever the case of each letter. */
    public static Criteria likeIgnoringCase(String field, String... parts) {
        String regex = join(parts, ".*", TextPattern::inAnyCase);
        return regex.isEmpty() ? Criteria.is(field, "") : of(field, "/(" + regex + ")/");
    }

    /** Matches a regular expression in Lucene's syntax, which covers the whole value and has no anchors. */
    public static Criteria regex(String field, String regex) {
        String text = Values.data("regex", regex);
        StringBuilder escaped = new StringBuilder();
        boolean afterBackslash = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            escaped.append(c == '/' && !afterBackslash ? "\\" : "").append(c);
            afterBackslash = c == '\\' && !afterBackslash;
        }
        Arguments.require(!afterBackslash, "regex must not end with a lone backslash");
        // Solr's lexer would take a final backslash with the closing slash, and a first star for a comment.
        return of(field, "/(" + escaped + ")/");
    }

    private static String join(String[] parts, String gap, UnaryOperator<String> escape) {
        Arguments.require(Arguments.present("parts", parts).length > 0, "parts must hold at least one text");
        return Arrays.stream(parts)
                .map(part -> escape.apply(Values.data("Each of parts", part)))
                .collect(Collectors.joining(gap));
    }

    private static String inAnyCase(String text) {
        StringBuilder regex = new StringBuilder();
        text.codePoints().forEach(c -> {
            int upper = Character.toUpperCase(c);
            if (Character.isLetterOrDigit(c) || upper != Character.toLowerCase(c)) {
                regex.append(IntStream.of(c, upper, Character.toLowerCase(c), Character.toLowerCase(upper))
                        .distinct()
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining("|", "(", ")")));
            } else {
                regex.append('\\').appendCodePoint(c);
            }
        });
        return regex.toString();
    }

    private static Criteria of(String field, String pattern) {
        String anyValue = Criteria.exists(field).syntax();
        return Criteria.raw(anyValue.substring(0, anyValue.length() - 1) + pattern);
    }
}
