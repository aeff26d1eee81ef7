package io.taiyo.internal.box;

import io.taiyo.internal.syntax.FieldSyntax;
import io.taiyo.internal.syntax.LocalParams;
import io.taiyo.internal.syntax.LuceneSyntax;
import java.util.List;

/**
 * A field that a search box searches.
 *
 * @param name the field
 * @param weight how much a match in it counts, from 0 to 1
 * @param traits what it can do
 */
public record BoxField(String name, double weight, Traits traits) {

    /** The ends of the names of the companions that version 1 of {@code add-text-field} makes. They are stored in schemas. */
    public static final String WORDS = "_taiyo1_words";

    public static final String SOUNDS = "_taiyo1_sounds";

    /** What a field holds. */
    public enum Kind {
        /** Text, with the companions of {@code add-text-field}. */
        COMPLETE,
        TEXT,
        STRING,
        /** Numbers, dates and the like, which refuse most words; or the schema cannot be read. */
        OTHER
    }

    /**
     * What a field can do.
     *
     * @param kind what it holds
     * @param joinsWords whether several words may match as one, by a synonym or as a whole string
     */
    public record Traits(Kind kind, boolean joinsWords) {

        public static final Traits UNKNOWN = new Traits(Kind.OTHER, false);
    }

    public boolean isText() {
        return traits.kind == Kind.COMPLETE || traits.kind == Kind.TEXT;
    }

    boolean isComplete() {
        return traits.kind == Kind.COMPLETE;
    }

    /** Matches the term in any of its forms. */
    String anyForm(Term term) {
        return clause(name, term);
    }

    /** Matches the term as it was typed, as far as the field tells forms apart. */
    String sameForm(Term term) {
        return clause(words(), term);
    }

    String phrase(String text) {
        return FieldSyntax.inQuery(name) + ":" + LuceneSyntax.quoted(text);
    }

    String typo(Term term, int slips) {
        return typo(words(), term, slips);
    }

    String sound(Term term) {
        return FieldSyntax.inQuery(name + SOUNDS) + ":" + LuceneSyntax.quoted(term.word());
    }

    String prefix(Term term) {
        return prefix(words(), term);
    }

    static String typo(String field, Term term, int slips) {
        return FieldSyntax.inQuery(field) + ":" + LuceneSyntax.escaped(term.word()) + "~" + slips;
    }

    /** Matches words that begin with the last part of the term, after its other parts. */
    static String prefix(String field, Term term) {
        String word = term.word();
        int split = word.length();
        while (split > 0
                && (Term.isWordPart(word.codePointBefore(split)) || "'.".indexOf(word.charAt(split - 1)) >= 0)) {
            split -= Character.charCount(word.codePointBefore(split));
        }
        String name = FieldSyntax.inQuery(field) + ":";
        String start = word.substring(split);
        // Solr may be set to refuse a prefix of one letter, but not the same range.
        String prefix = start.length() == 1
                ? name + "[" + LuceneSyntax.rangeBound(start) + " TO " + LuceneSyntax.rangeBound(start + "\uFFFD") + "]"
                : name + LuceneSyntax.escaped(start) + "*";
        return split == 0 ? prefix : "(+" + name + LuceneSyntax.quoted(word.substring(0, split)) + " +" + prefix + ")";
    }

    private String words() {
        return isComplete() ? name + WORDS : name;
    }

    private String clause(String field, Term term) {
        if (traits.kind == Kind.OTHER) {
            // Only this parser passes over a value that the field refuses. The empty options keep a handler's out.
            LocalParams lenient = new LocalParams("edismax", LuceneSyntax.quoted(term.text()))
                    .add("qf", FieldSyntax.inBoostList("queryField", field))
                    .add("uf", "-*");
            List.of("bq", "bf", "boost", "pf", "pf2", "pf3").forEach(option -> lenient.add(option, ""));
            return "_query_:" + LuceneSyntax.quoted(lenient.add("qs", 0).toString());
        }
        if (isText() && term.isUnspaced()) {
            // Only the analyzer knows where the words end, and they need not stand together.
            return "_query_:"
                    + LuceneSyntax.quoted(new LocalParams("lucene", LuceneSyntax.escaped(term.text()))
                            .add("df", field)
                            .add("q.op", "AND")
                            .toString());
        }
        return FieldSyntax.inQuery(field) + ":" + LuceneSyntax.quoted(term.text());
    }
}
