package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.syntax.LuceneSyntax;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/**
 * Searches several fields for words, quoted phrases, and words marked {@code +} or {@code -} ({@code defType=dismax}).
 *
 * <pre>{@code
 * DisMaxQueryParser.of("belkin ipod").queryField("name", 5).queryField("text").minMatch("75%")
 * }</pre>
 */
public final class DisMaxQueryParser extends AbstractDisMaxQueryParser<DisMaxQueryParser> {

    private static final Pattern OPERATOR = Pattern.compile("[+-]?(AND|OR|NOT|&&|\\|\\|)");

    private static final Pattern WORD_OR_PHRASE = Pattern.compile("[+-]*\"[^\"]*\"|[^\\p{javaWhitespace}\"]+");

    /** Signs with nothing to apply to, and a quote that the lexer would take for the start of a string. */
    private static final Pattern STRAY_SYNTAX = Pattern.compile("^[+-]{2,}'*|^[+-]$|(?<=^[+-]?)'+");

    private DisMaxQueryParser(Params params) {
        super(params);
    }

    /** Searches for the query. An operator that lacks an operand counts as a word, and {@code *:*} matches all. */
    public static DisMaxQueryParser of(String query) {
        if (Arguments.present("query", query).strip().equals(LuceneSyntax.ALL)) {
            return of("").alternateQuery(LuceneSyntax.ALL);
        }
        return new DisMaxQueryParser(Params.EMPTY.set(QUERY, Values.wellFormed(query)));
    }

    @Override
    String query() {
        String query = super.query();
        boolean balanced = StringUtils.countOccurrencesOf(query, "\"") % 2 == 0;
        String[] words = WORD_OR_PHRASE
                .matcher(balanced ? query : query.replace("\"", ""))
                .results()
                .map(word -> STRAY_SYNTAX.matcher(word.group()).replaceFirst(""))
                .filter(word -> !word.isEmpty() && !word.equals("+") && !word.equals("-"))
                .toArray(String[]::new);
        for (int i = 0; i < words.length; i++) {
            if (isOperator(words[i]) && !hasOperands(words, i)) {
                words[i] = words[i].replaceFirst("(\\w+|&&|\\|\\|)", "\"$1\"");
            }
        }
        // A blank query would fall to the alternate one.
        return words.length == 0 && !query.isBlank() ? "\"\"" : String.join(" ", words);
    }

    private static boolean hasOperands(String[] words, int at) {
        if (at == words.length - 1 || words[at].startsWith("+") || words[at].startsWith("-")) {
            return false;
        }
        String next = words[at + 1];
        if (words[at].equals("NOT")) {
            return !isOperator(next) && !next.startsWith("+") && !next.startsWith("-");
        }
        return at > 0 && (!isOperator(next) || next.equals("NOT"));
    }

    private static boolean isOperator(String word) {
        return OPERATOR.matcher(word).matches();
    }

    @Override
    String name() {
        return "dismax";
    }

    @Override
    DisMaxQueryParser copy(Params changed) {
        return new DisMaxQueryParser(changed);
    }
}
