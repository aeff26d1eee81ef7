package io.taiyo.internal.syntax;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Values;
import java.util.List;

/** Turns any text into an Extended DisMax query that is only words. */
public final class Words {

    /** Half of Lucene's 1,024 clauses, which leaves room for synonyms and boosts. */
    private static final int MOST_CLAUSES = 512;

    /** Lucene's tokenizers split a longer word. */
    private static final int LONGEST_TOKEN = 255;

    /** From Thai upwards, a script may be split into a token for each character. */
    private static final int FIRST_UNSPACED_SCRIPT = 0x0E00;

    private Words() {}

    public static String escaped(String text, int clausesPerWord) {
        String words = head(text.strip(), MOST_CLAUSES / Math.max(1, clausesPerWord));
        StringBuilder query = new StringBuilder(words.length() + 8);
        int start = 0;
        for (int i = 0; i <= words.length(); i++) {
            if (i == words.length() || Character.isWhitespace(words.charAt(i))) {
                if (i > start) {
                    query.append(query.isEmpty() ? "" : " ").append(LuceneSyntax.escaped(words.substring(start, i)));
                }
                start = i + 1;
            }
        }
        return query.toString();
    }

    /** Returns a clause that searches the fields for the words, whatever else the request holds. */
    public static String clause(String text, List<String> fields) {
        Arguments.require(
                fields.stream().noneMatch(field -> field.contains("*")),
                "highlight needs fields without wildcards to mark a text, as each field analyzes it in its own way");
        return new LocalParams("edismax", escaped(Values.wellFormed(text), fields.size()))
                .addEach("qf", FieldSyntax.allInBoostList("highlight with a text", fields.toArray(String[]::new)))
                .add("uf", "-*")
                .add("q.alt", LuceneSyntax.NONE)
                .toString();
    }

    /** Cuts the text where analysis could make more tokens of it than a query may hold. */
    private static String head(String text, int mostTokens) {
        int tokens = 0;
        int run = 0;
        int previous = ' ';
        for (int i = 0; i < text.length(); i += Character.charCount(previous)) {
            int c = text.codePointAt(i);
            boolean startsWord = Character.isWhitespace(previous) && !Character.isWhitespace(c);
            run = Character.isLetterOrDigit(c) && previous < FIRST_UNSPACED_SCRIPT ? run + 1 : 0;
            boolean startsToken = run % LONGEST_TOKEN == 1
                    || c >= FIRST_UNSPACED_SCRIPT
                    || (c >= 128 && !Character.isLetterOrDigit(c));
            if ((startsWord || startsToken) && ++tokens > Math.max(1, mostTokens)) {
                return text.substring(0, i);
            }
            previous = c;
        }
        return text;
    }
}
