package io.taiyo.internal.box;

import io.taiyo.internal.options.Values;
import io.taiyo.internal.syntax.LuceneSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the queries for a typed text. Each word scores a constant for how it matches, so that the typed form beats another
 * form, that a typo, and that a prefix. The text's own score orders hits that match alike, and the best score tells whether
 * any hit has every word as it was typed.
 *
 * @param typed the text
 * @param fields where to search
 * @param asYouType whether the last word may be unfinished
 */
public record SearchBox(TypedText typed, List<BoxField> fields, boolean asYouType) {

    private static final int LEAST_SAME_FORM = 10_000;
    private static final int ANY_FORM = 1000;
    private static final int BEST_CANDIDATE = 800;
    private static final int TYPO = 100;
    private static final int PREFIX = 5;

    /** Each may stand for 50 terms, and Lucene takes 1,024 in all. */
    private static final int MOST_FUZZY_CLAUSES = 8;

    private static final int LONGEST_SYNONYM = 4;

    /** Reads a text, of which so many words count that the query stays within Lucene's limit on clauses. */
    public static SearchBox of(String text, List<BoxField> fields, boolean asYouType) {
        return new SearchBox(TypedText.of(text, Math.max(3, Math.min(24, 48 / fields.size()))), fields, asYouType);
    }

    /** Returns the query, for Lucene's parser with the operator OR. */
    public String query(Reading reading) {
        if (typed.choices().isEmpty()) {
            return typed.excluded().isEmpty() ? "(" + LuceneSyntax.NONE + ")" : "+*:*" + exclusions();
        }
        StringBuilder query = new StringBuilder(256);
        StringJoiner optional = new StringJoiner(" OR ");
        int[] fuzzyClauses = {MOST_FUZZY_CLAUSES};
        for (int i = 0; i < typed.choices().size(); i++) {
            List<Term> choice = typed.choices().get(i);
            StringJoiner any = new StringJoiner(" OR ", "(", ")");
            for (Term term : choice) {
                addMatches(any, term, i, reading, fuzzyClauses);
            }
            if (reading.loosened() && !isPhrase(choice)) {
                optional.add(any.toString());
            } else {
                query.append(" +").append(any);
            }
        }
        if (optional.length() > 0) {
            query.append(query.isEmpty() ? " +(" : " (").append(optional).append(')');
        }
        // Where analysis leaves no word, Solr would run no query at all, which as a filter lets everything through.
        return "+((" + query.substring(1) + ") OR (" + LuceneSyntax.NONE + "))" + nearness(reading) + exclusions();
    }

    /** Returns what to highlight: all that the query may match, in the fields that hold the text. */
    public String marked(Reading reading) {
        StringJoiner any = new StringJoiner(" OR ").add("(" + LuceneSyntax.NONE + ")");
        int fuzzyClauses = MOST_FUZZY_CLAUSES;
        for (int i = 0; i < typed.choices().size(); i++) {
            for (Term term : typed.choices().get(i)) {
                for (BoxField field : fields) {
                    any.add(field.anyForm(term));
                    if (field.isText()) {
                        reading.meant().getOrDefault(term, List.of()).forEach(word -> any.add(field.phrase(word)));
                        if (slips(term, reading) > 0 && fuzzyClauses-- > 0) {
                            any.add(BoxField.typo(field.name(), term, slips(term, reading)));
                        }
                        if (isUnfinished(term)) {
                            any.add(BoxField.prefix(field.name(), term));
                        }
                    }
                }
            }
            runsFrom(i).forEach(run -> each(field -> field.traits().joinsWords(), field -> field.phrase(run), any));
        }
        return any.toString();
    }

    /** Tells whether a hit of this score has every word as it was typed. */
    public boolean isExact(double score) {
        return score >= (double) typed.choices().size() * (sameForm() + ANY_FORM) && score < 1e20;
    }

    /** Tells whether there are words that a hit could do without. */
    public boolean canLoosen() {
        return typed.choices().size() > 1 && !typed.choices().stream().allMatch(SearchBox::isPhrase);
    }

    /** Returns the words that could be corrected. */
    public List<Term> correctable() {
        return fields.stream().anyMatch(BoxField::isText)
                ? typed.terms().stream().filter(Term::mayBeMistyped).toList()
                : List.of();
    }

    public boolean isUnfinished(Term term) {
        return asYouType && term.equals(typed.last()) && !term.word().isEmpty() && !term.isUnspaced();
    }

    /** Matches documents that show a word to be spelt right. One that analysis drops matches all. */
    public String spelt(Term term) {
        StringJoiner any = new StringJoiner(" OR ", "(", ")");
        each(field -> true, field -> "(+*:* +" + field.sameForm(term) + ")", any);
        if (isUnfinished(term)) {
            each(BoxField::isText, field -> field.prefix(term), any);
        }
        return any.toString();
    }

    /** Matches documents that have the word in any form, or a synonym of it or of it and its neighbours. */
    public String anyForm(Term term) {
        return anyForm(term, place(term));
    }

    /** Matches documents with words that may be the one meant, the most alike first. */
    public String alike(Term term) {
        StringJoiner any = new StringJoiner(" OR ", "(", ")");
        each(BoxField::isText, field -> field.typo(term, term.word().length() > 3 ? 2 : 1), any);
        if (term.word().length() > 5) {
            each(BoxField::isComplete, field -> field.sound(term) + "^=0.001", any);
        }
        return any.toString();
    }

    /**
     * Matches documents that have the rest of the text, or returns null if there is no rest.
     *
     * @param corrected what stands for the words that are corrected so far
     * @param doubtful the words that are still to be corrected
     */
    public @Nullable String context(Term left, Map<Term, String> corrected, List<Term> doubtful) {
        StringBuilder rest = new StringBuilder();
        for (List<Term> choice : typed.choices()) {
            if (!choice.contains(left)) {
                StringJoiner any = new StringJoiner(" OR ", " +(", ")");
                for (Term term : choice) {
                    String word = corrected.get(term);
                    any.add(word != null ? anyForm(new Term(word, false, term.start()), -1) : anyForm(term));
                    if (word == null && doubtful.contains(term)) {
                        any.add(alike(term));
                    } else if (isUnfinished(term)) {
                        each(BoxField::isText, field -> field.prefix(term), any);
                    }
                }
                rest.append(any);
            }
        }
        rest.append(exclusions());
        return rest.isEmpty() ? null : "+*:*" + rest;
    }

    private void addMatches(StringJoiner any, Term term, int place, Reading reading, int[] fuzzyClauses) {
        StringJoiner same = new StringJoiner(" OR ", "(", ")^=" + sameForm());
        each(field -> true, field -> field.sameForm(term), same);
        any.add(same.toString()).add(anyForm(term, place) + "^=" + ANY_FORM);
        each(field -> true, field -> field.anyForm(term) + "^" + Values.text(field.weight()), any);
        List<String> meant = reading.meant().getOrDefault(term, List.of());
        for (int rank = 0; rank < meant.size(); rank++) {
            Term word = new Term(meant.get(rank), false, term.start());
            StringJoiner candidate = new StringJoiner(" OR ", "(", ")^=" + (BEST_CANDIDATE >> rank));
            each(BoxField::isText, field -> field.sameForm(word), candidate);
            any.add(candidate.toString());
            if (rank == 0) {
                each(BoxField::isText, field -> field.anyForm(word) + "^" + Values.text(field.weight()), any);
            }
        }
        for (BoxField field : fields) {
            if (field.isText() && slips(term, reading) > 0 && fuzzyClauses[0]-- > 0) {
                any.add(field.typo(term, slips(term, reading)) + "^=" + Values.text(TYPO + PREFIX * field.weight()));
            }
            if (field.isText() && isUnfinished(term)) {
                any.add(field.prefix(term) + "^=" + Values.text(PREFIX + PREFIX * field.weight()));
            }
        }
    }

    private String anyForm(Term term, int place) {
        StringJoiner any = new StringJoiner(" OR ", "(", ")");
        each(field -> true, field -> field.anyForm(term), any);
        for (int first = Math.max(0, place - LONGEST_SYNONYM + 1); first <= place; first++) {
            List<String> runs = runsFrom(first);
            // The first run has two words.
            for (String run : runs.subList(Math.min(runs.size(), Math.max(0, place - first - 1)), runs.size())) {
                each(field -> field.traits().joinsWords(), field -> field.phrase(run), any);
            }
        }
        return any.toString();
    }

    /** Returns the runs of plain words that begin here, which a synonym may stand for. A long text gets the shortest only. */
    private List<String> runsFrom(int first) {
        List<String> runs = new ArrayList<>(0);
        int longest = typed.choices().size() * fields.size() <= 16 ? LONGEST_SYNONYM : 2;
        StringJoiner run = new StringJoiner(" ");
        for (int i = first; i < Math.min(typed.choices().size(), first + longest); i++) {
            List<Term> choice = typed.choices().get(i);
            if (choice.size() > 1 || choice.get(0).quoted()) {
                break;
            }
            run.add(choice.get(0).text());
            if (i > first) {
                runs.add(run.toString());
            }
        }
        return runs;
    }

    /** One slip is allowed from five letters. Two are tried only for a word that is unknown and has no candidates. */
    private static int slips(Term term, Reading reading) {
        List<String> meant = reading.meant().get(term);
        if (!term.mayBeMistyped() || (meant != null && !meant.isEmpty())) {
            return 0;
        }
        int letters = term.word().length();
        return letters >= 8 && meant != null ? 2 : letters >= (meant != null ? 4 : 5) ? 1 : 0;
    }

    private String nearness(Reading reading) {
        if (typed.choices().size() < 2) {
            return "";
        }
        StringJoiner words = new StringJoiner(" ");
        for (List<Term> choice : typed.choices()) {
            List<String> meant = reading.meant().getOrDefault(choice.get(0), List.of());
            words.add(meant.isEmpty() ? choice.get(0).text() : meant.get(0));
        }
        StringJoiner near = new StringJoiner(" ", " ", "").setEmptyValue("");
        each(
                BoxField::isText,
                field -> field.phrase(words.toString()) + "~10^" + Values.text(2 * field.weight()),
                near);
        return near.toString();
    }

    private String exclusions() {
        StringJoiner none = new StringJoiner(" -", " -", "").setEmptyValue("");
        typed.excluded().forEach(term -> none.add(anyForm(term, -1)));
        return none.toString();
    }

    /** More than all the other scores of a hit can add up to. */
    private int sameForm() {
        return Math.max(LEAST_SAME_FORM, 300 * typed.choices().size() * fields.size());
    }

    private int place(Term term) {
        return IntStream.range(0, typed.choices().size())
                .filter(i -> typed.choices().get(i).contains(term))
                .findFirst()
                .orElse(-1);
    }

    private void each(Predicate<BoxField> chosen, Function<BoxField, String> clause, StringJoiner clauses) {
        for (BoxField field : fields) {
            if (chosen.test(field)) {
                clauses.add(clause.apply(field));
            }
        }
    }

    private static boolean isPhrase(List<Term> choice) {
        return choice.size() == 1 && choice.get(0).quoted();
    }
}
