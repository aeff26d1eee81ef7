package io.taiyo.internal.syntax;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Writes the query for what begins with a text, without knowing the field's type. Solr does not split a prefix into
 * words, so one of several words gets further clauses, which only a field that is split into words can match.
 */
public final class Prefixes {

    /** Where tokenizers split: at spaces; as Unicode does, which keeps o'clock and 3.5 whole; at all punctuation. */
    private static final List<Pattern> SEPARATORS = List.of(
            Pattern.compile("\\p{javaWhitespace}+"),
            Pattern.compile("(?:(?!(?<=\\p{L})['\u2019.:]\\p{L}|(?<=\\p{N})[.,;']\\p{N})[^\\p{L}\\p{M}\\p{N}_])++"),
            Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+"));

    /** No phrase that someone types is longer, and each word costs clauses. */
    private static final int MOST_WORDS = 32;

    private Prefixes() {}

    public static String query(String field, String prefix) {
        String name = FieldSyntax.inQuery(field) + ":";
        String whole = name + LuceneSyntax.escaped(prefix) + "*";
        Set<String> phrases = new LinkedHashSet<>();
        for (Pattern separator : SEPARATORS) {
            List<String> words = Arrays.asList(separator.split(prefix, -1));
            if (words.size() > 1 && words.size() <= MOST_WORDS) {
                String last = words.get(words.size() - 1);
                phrases.add(phrase(field, name, prefix.substring(0, prefix.length() - last.length()), words));
            }
        }
        if (phrases.isEmpty()) {
            return whole;
        }
        // The guard comes first, so that on other fields Lucene stops before it lists the terms that begin alike.
        return "(" + whole + " OR (+" + dropped(name, " ") + " +(" + String.join(" OR ", phrases) + " OR (-*:*))))";
    }

    private static String phrase(String field, String name, String head, List<String> words) {
        String finished = name + LuceneSyntax.quoted(head);
        String last = words.get(words.size() - 1);
        if (last.isEmpty()) {
            return finished;
        }
        List<String> before = words.subList(0, words.size() - 1).stream()
                .filter(word -> !word.isEmpty())
                .toList();
        StringJoiner text = new StringJoiner(" ", "", "*");
        before.forEach(word -> text.add(LuceneSyntax.escaped(word)));
        text.add(LuceneSyntax.escaped(last));
        String adjacent = inOrder(field, text.toString(), 0);
        if (before.size() > 1) {
            // That parser closes the gap which a stop word leaves in the index.
            StringJoiner stopWord = new StringJoiner(" OR ", "(", ")");
            before.forEach(word -> stopWord.add("(+*:* +" + dropped(name, word) + ")"));
            adjacent = "(" + adjacent + " OR (+" + stopWord + " +" + inOrder(field, text.toString(), before.size() - 1)
                    + "))";
        }
        return "(+" + finished + " +" + adjacent + ")";
    }

    private static String inOrder(String field, String words, int slop) {
        LocalParams phrase = new LocalParams("complexphrase", LuceneSyntax.quoted(words) + "~" + slop)
                .add("df", field)
                .add("q.op", "OR")
                .add("inOrder", true);
        return "_query_:" + LuceneSyntax.quoted(phrase.toString());
    }

    /** Returns a clause that Solr leaves out if the field's analysis drops the text, and that else matches nothing. */
    private static String dropped(String name, String text) {
        String clause = name + LuceneSyntax.quoted(text);
        return "(+" + clause + " -" + clause + ")";
    }
}
