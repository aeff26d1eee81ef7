package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.syntax.LocalParams;
import io.taiyo.internal.syntax.LuceneSyntax;
import java.util.List;

/**
 * Searches by {@link Criteria} or in Lucene's syntax ({@code defType=lucene}).
 *
 * <pre>{@code
 * StandardParser.of("title:solr AND price:[10 TO 100]")
 * }</pre>
 */
public final class StandardParser extends KeywordQueryParser<StandardParser> {

    private static final StandardParser ALL = of(LuceneSyntax.ALL);

    private StandardParser(Params params) {
        super(params);
    }

    /** Searches in Lucene's syntax, which can read any field and run any parser. Never pass it a user's text. */
    public static StandardParser of(String query) {
        return new StandardParser(
                Params.EMPTY.set(QUERY, Arguments.notBlank("query", query).stripLeading()));
    }

    /** Searches by criteria. */
    public static StandardParser of(Criteria criteria) {
        return of(Arguments.present("criteria", criteria).syntax()).withAll(TAGS, criteria.tags());
    }

    /** Matches every document. */
    public static StandardParser all() {
        return ALL;
    }

    /** Sets whether each word is analysed by itself, which rules out synonyms of several words ({@code sow}). */
    public StandardParser splitOnWhitespace(boolean split) {
        return withLocal("sow", split);
    }

    @Override
    String name() {
        return "lucene";
    }

    @Override
    LocalParams clause(PlanBuilder request, List<Filter> around) {
        return LocalParams.around(LuceneSyntax.nestable(query())).addLocalsOf(params);
    }

    @Override
    boolean isRanked() {
        return false;
    }

    @Override
    StandardParser copy(Params changed) {
        return new StandardParser(changed);
    }
}
