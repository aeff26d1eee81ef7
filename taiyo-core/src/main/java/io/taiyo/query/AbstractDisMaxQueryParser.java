package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.syntax.FieldSyntax;
import io.taiyo.internal.syntax.LocalParams;
import io.taiyo.internal.syntax.LuceneSyntax;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The options that DisMax and Extended DisMax share.
 *
 * @param <P> the concrete parser, which every option returns
 */
public abstract class AbstractDisMaxQueryParser<P extends AbstractDisMaxQueryParser<P>> extends KeywordQueryParser<P> {

    static final String QUERY_FIELDS = Params.LOCAL + "qf";

    private static final Pattern MIN_MATCH = Pattern.compile("-?\\d+%?|(\\d+\\s*<\\s*-?\\d+%?\\s*)+");

    AbstractDisMaxQueryParser(Params params) {
        super(params);
    }

    /** Adds a field to search ({@code qf}). */
    public P queryField(String field) {
        return plus(QUERY_FIELDS, List.of(FieldSyntax.inBoostList("queryField", field)));
    }

    /** Adds a field to search, and multiplies its score ({@code qf}). */
    public P queryField(String field, double boost) {
        return plus(QUERY_FIELDS, List.of(FieldSyntax.inBoostList("queryField", field, boost)));
    }

    /** Sets what to match when the query is blank, in Lucene's syntax ({@code q.alt}, default nothing). */
    public P alternateQuery(String syntax) {
        return withLocal("q.alt", LuceneSyntax.nestable(Arguments.notBlank("alternateQuery", syntax)));
    }

    /** Sets how far apart the words of a quoted phrase may be ({@code qs}). */
    public P querySlop(int slop) {
        return withLocal("qs", Arguments.notNegative("querySlop", slop));
    }

    /** Sets how many words must match, such as {@code "75%"} or {@code "2<-25% 9<-3"} ({@code mm}). */
    public P minMatch(String expression) {
        String spec = Arguments.notBlank("minMatch", expression).strip();
        Arguments.require(
                MIN_MATCH.matcher(spec).matches(),
                "minMatch must be like 2, -1, 75% or 2<-25% 9<-3, but is '" + expression + "'");
        return withLocal("mm", spec);
    }

    /** Sets how many words must match, or if negative how many may be missing ({@code mm}). */
    public P minMatch(int words) {
        return minMatch(Integer.toString(words));
    }

    /** Adds a field in which all the words next to each other raise the score ({@code pf}). */
    public P phraseFields(String field, double boost) {
        return plus(Params.LOCAL + "pf", List.of(FieldSyntax.inBoostList("phraseFields", field, boost)));
    }

    /** Sets how far apart the words may be in the phrase fields ({@code ps}). */
    public P phraseSlop(int slop) {
        return withLocal("ps", Arguments.notNegative("phraseSlop", slop));
    }

    /** Sets how much the fields other than the best one count, from 0 to 1 ({@code tie}, default 0). */
    public P tieBreaker(double tie) {
        return withLocal("tie", Arguments.between("tieBreaker", tie, 0, 1));
    }

    /** Adds queries in Lucene's syntax whose scores are added ({@code bq}). */
    public P boostQueries(String... queries) {
        return plus(Params.LOCAL + "bq", Arguments.notBlank("boostQueries", queries));
    }

    /** Adds criteria whose score, times the boost, is added ({@code bq}). */
    public P boostQueries(Criteria criteria, double boost) {
        String query = criteria.or(Criteria.none()).syntax();
        return boostQueries("(" + query + ")^" + Values.text(Arguments.notNegative("boostQueries boost", boost)));
    }

    /** Adds functions whose values are added to the score ({@code bf}). */
    public P boostFunctions(String... functions) {
        // Solr splits bf at spaces, even those after the commas of a function.
        List<String> compact = Arguments.notBlank("boostFunctions", functions).stream()
                .map(function -> function.contains("'") || function.contains("\"")
                        ? function
                        : function.replaceAll("\\s*([,(])\\s*|\\s+(\\))", "$1$2"))
                .toList();
        return plus(Params.LOCAL + "bf", compact);
    }

    @Override
    LocalParams clause(PlanBuilder request, List<Filter> around) {
        String query = query();
        LocalParams clause = new LocalParams(name(), query).addLocalsOf(params);
        // Without this a blank query is no query at all, and as a filter would let everything through.
        return query.isBlank() && !params.has(Params.LOCAL + "q.alt") ? clause.add("q.alt", LuceneSyntax.NONE) : clause;
    }

    @Override
    String words() {
        return params.get(QUERY, String.class);
    }

    @Override
    List<String> queryFieldNames() {
        return params.<String>all(QUERY_FIELDS).stream()
                .map(field -> field.replaceFirst("\\^.*", ""))
                .toList();
    }
}
