package io.taiyo.internal.syntax;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One token of a query template, such as a term, a phrase or a bound. Each method writes it with its arguments for one
 * place in Lucene's syntax.
 *
 * @param texts the developer's text before, between and after the placeholders
 * @param names the names of the placeholders
 */
record TemplateToken(List<String> texts, List<String> names) {

    /** A colon that follows a name separates a field from its value. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\\\.|\\?(\\d+)|(?<![\\p{L}\\d_]):([\\p{L}_][\\p{L}\\d_]*)", Pattern.DOTALL);

    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))", Pattern.DOTALL);

    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

    private static final int MOST_CLAUSES = 200;

    /** Keeps a clause in which analysis leaves no token. Lucene would drop it, which widens an AND. */
    static final String OR_NONE = " OR (" + LuceneSyntax.NONE + "))";

    static TemplateToken of(String source) {
        List<String> texts = new ArrayList<>();
        List<String> names = new ArrayList<>();
        int end = 0;
        for (Matcher found = PLACEHOLDER.matcher(source); found.find(); ) {
            String name = found.group(1) != null ? found.group(1) : found.group(2);
            if (name != null) {
                texts.add(source.substring(end, found.start()));
                names.add(name);
                end = found.end();
            }
        }
        texts.add(source.substring(end));
        return new TemplateToken(texts, names);
    }

    boolean isFixed() {
        return names.isEmpty();
    }

    /** Tells whether the token is one placeholder and nothing else. */
    boolean isWhole() {
        return names.size() == 1 && texts.get(0).isEmpty() && texts.get(1).isEmpty();
    }

    boolean hasWildcard() {
        return texts.stream()
                .map(text -> ESCAPE.matcher(text).replaceAll(""))
                .anyMatch(text -> text.contains("*") || text.contains("?"));
    }

    /** Returns the text that the token stands for, with no escapes. */
    String value(Map<String, ?> arguments) {
        return join(arguments, text -> ESCAPE.matcher(text).replaceAll(TemplateToken::unescaped), text -> text);
    }

    private static String unescaped(MatchResult escape) {
        return Matcher.quoteReplacement(
                escape.group(1) != null ? Character.toString(Integer.parseInt(escape.group(1), 16)) : escape.group(2));
    }

    /** Returns the values of a collection or an array that is the whole token, or else its one value. */
    List<String> values(Map<String, ?> arguments) {
        Object argument = isWhole() ? arguments.get(names.get(0)) : null;
        Object many = argument instanceof Object[] array ? Arrays.asList(array) : argument;
        return many instanceof Collection<?> values
                ? values.stream().map(value -> text(names.get(0), value)).toList()
                : List.of(value(arguments));
    }

    String asTerms(Map<String, ?> arguments) {
        List<String> values = values(arguments);
        if (values.isEmpty()) {
            return "(" + LuceneSyntax.NONE + ")";
        }
        // Inside filter(), Solr folds unquoted terms into one set query, which has no limit on clauses.
        boolean many = values.size() > MOST_CLAUSES;
        StringJoiner any = new StringJoiner(" OR ", many ? "(filter(" : "(", many ? OR_NONE + ")" : OR_NONE);
        values.forEach(
                value -> any.add(many && !value.isEmpty() ? LuceneSyntax.escaped(value) : LuceneSyntax.quoted(value)));
        return any.toString();
    }

    /** Writes a term with wildcards, or one that is fuzzy. */
    String asBareTerm(Map<String, ?> arguments) {
        String term = hasWildcard()
                ? join(arguments, text -> text, LuceneSyntax::escaped)
                : LuceneSyntax.escaped(value(arguments));
        return term.isEmpty() ? "\"\"" : term;
    }

    /** Writes what stands between the slashes of a regular expression. */
    String asRegex(Map<String, ?> arguments) {
        return join(arguments, text -> text, value -> "(" + value.replaceAll("[^\\p{L}\\p{Nd}]", "\\\\$0") + ")");
    }

    /** Writes a boost, a slop or a distance in edits. */
    String asNumber(Map<String, ?> arguments) {
        String number = value(arguments);
        Arguments.require(
                NUMBER.matcher(number).matches(),
                "The argument '" + names.get(0) + "' follows ^ or ~, so it must be a number that is not negative");
        return number;
    }

    private String join(Map<String, ?> arguments, UnaryOperator<String> fixed, UnaryOperator<String> data) {
        StringBuilder token = new StringBuilder(fixed.apply(texts.get(0)));
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            token.append(data.apply(text(name, Objects.requireNonNull(arguments.get(name)))));
            token.append(fixed.apply(texts.get(i + 1)));
        }
        return token.toString();
    }

    private static String text(String name, Object value) {
        return Values.data("The argument '" + name + "'", value);
    }
}
