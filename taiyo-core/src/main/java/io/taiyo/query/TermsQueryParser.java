package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.syntax.LocalParams;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * Matches documents that hold any of a list of exact terms, however long (<code>{!terms}</code>). The terms are data,
 * and are not analysed.
 *
 * <pre>{@code
 * TermsQueryParser.of("tags", List.of("solr", "lucene"))
 * }</pre>
 */
public final class TermsQueryParser extends FilteringQueryParser<TermsQueryParser> {

    private static final String TERMS = Params.PART + "terms";

    private static final String SEPARATOR = Params.PART + "separator";

    private static final int MOST_CLAUSES = 1024;

    /** How Solr looks the terms up ({@code method}). Number and date fields take only the default. */
    public enum Method {
        /** One set query, the default. */
        TERMS_FILTER,
        /** A clause for each term, up to 1,024. */
        BOOLEAN_QUERY,
        /** An automaton. */
        AUTOMATON,
        /** Doc values, per segment or for the whole index by the number of terms. */
        DOC_VALUES_TERMS_FILTER,
        /** Doc values, per segment. */
        DOC_VALUES_TERMS_FILTER_PER_SEGMENT,
        /** Doc values, for the whole index. */
        DOC_VALUES_TERMS_FILTER_TOP_LEVEL
    }

    private TermsQueryParser(Params params) {
        super(params);
    }

    /** Matches any of the terms, and nothing if there are none. */
    public static TermsQueryParser of(String field, Collection<?> terms) {
        List<String> texts = Values.equalTo("Each of terms", Arguments.present("terms", terms));
        return new TermsQueryParser(Params.EMPTY
                .set(Params.LOCAL + "f", Arguments.notBlank("field", field))
                .setAll(TERMS, texts));
    }

    /** Sets what joins the terms on the wire ({@code separator}, default a character that no term holds). */
    public TermsQueryParser separator(String separator) {
        Arguments.require(!Arguments.present("separator", separator).isEmpty(), "separator must not be empty");
        for (String term : terms()) {
            // To Solr, one space means any run of white space.
            boolean splits = separator.equals(" ")
                    ? term.isEmpty() || term.chars().anyMatch(c -> c <= ' ')
                    : (term + separator).indexOf(separator) < term.length();
            if (splits) {
                throw new IllegalArgumentException("separator '" + separator + "' cannot carry the term '" + term
                        + "', as Solr has no way to escape it. Leave separator out to have one chosen");
            }
        }
        return with(SEPARATOR, separator);
    }

    /** Sets how Solr looks the terms up ({@code method}). */
    public TermsQueryParser method(Method method) {
        Arguments.require(
                method != Method.BOOLEAN_QUERY || terms().size() <= MOST_CLAUSES,
                "method BOOLEAN_QUERY takes at most 1,024 terms, but there are " + terms().size());
        // Point fields refuse even the default when it is named.
        return method == Method.TERMS_FILTER
                ? copy(params.without(Params.LOCAL + "method"))
                : withLocal("method", method);
    }

    @Override
    LocalParams clause(PlanBuilder request, List<Filter> around) {
        List<String> terms = terms();
        if (terms.equals(List.of(""))) {
            // The terms parser reads an empty body as an empty list.
            return new LocalParams("term", "").addLocalsOf(params);
        }
        String separator = params.has(SEPARATOR) ? params.get(SEPARATOR, String.class) : unusedCharacter(terms);
        LocalParams clause = new LocalParams("terms", String.join(separator, terms)).addLocalsOf(params);
        return separator.equals(",") ? clause : clause.add("separator", separator);
    }

    private static String unusedCharacter(List<String> terms) {
        if (terms.stream().noneMatch(term -> term.indexOf(',') >= 0)) {
            return ",";
        }
        BitSet used = new BitSet();
        used.set(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
        terms.forEach(term -> term.codePoints().forEach(used::set));
        return Character.toString(used.nextClearBit('|'));
    }

    private List<String> terms() {
        return params.all(TERMS);
    }

    @Override
    String name() {
        return "terms";
    }

    @Override
    TermsQueryParser copy(Params changed) {
        return new TermsQueryParser(changed);
    }
}
