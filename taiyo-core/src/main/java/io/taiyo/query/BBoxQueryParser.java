package io.taiyo.query;

import io.taiyo.internal.options.Arguments;
import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.internal.syntax.LocalParams;
import java.util.List;
import org.springframework.util.StringUtils;

/**
 * Compares the rectangles in a {@code BBoxField} with an envelope.
 *
 * <pre>{@code
 * BBoxQueryParser.of("area", new Envelope(-10, 20, 15, 10)).predicate(BBoxQueryParser.Predicate.CONTAINS)
 * }</pre>
 */
public final class BBoxQueryParser extends FilteringQueryParser<BBoxQueryParser> {

    private static final String ENVELOPE = Params.PART + "envelope";

    private static final String PREDICATE = Params.PART + "predicate";

    /** How a document's rectangle must lie to the envelope. */
    public enum Predicate {
        /** It shares a point with the envelope. */
        INTERSECTS,
        /** It covers the envelope. */
        CONTAINS,
        /** It lies inside the envelope. */
        WITHIN,
        /** It shares no point with the envelope. */
        DISJOINT,
        /** It is the envelope. */
        EQUALS
    }

    /** What a hit's score is ({@code score}). */
    public enum Score {
        /** How well the rectangle and the envelope overlap. */
        OVERLAP_RATIO,
        /** The rectangle's area on the sphere. */
        AREA,
        /** The rectangle's width times its height. */
        AREA_2D
    }

    private BBoxQueryParser(Params params) {
        super(params);
    }

    /** Matches the rectangles of the field that intersect the envelope. */
    public static BBoxQueryParser of(String field, Envelope envelope) {
        return new BBoxQueryParser(Params.EMPTY)
                .withLocal("f", Arguments.notBlank("field", field))
                .with(ENVELOPE, Arguments.present("envelope", envelope));
    }

    /** Sets how a rectangle must lie to the envelope (default intersects). */
    public BBoxQueryParser predicate(Predicate predicate) {
        return with(PREDICATE, predicate);
    }

    /** Ranks the hits by overlap or by area ({@code score}). */
    public BBoxQueryParser score(Score score) {
        return withLocal("score", score == Score.AREA_2D ? "area2D" : score);
    }

    @Override
    LocalParams clause(PlanBuilder request, List<Filter> around) {
        String predicate = Values.text(params.get(PREDICATE, Predicate.class, Predicate.INTERSECTS));
        String body = StringUtils.capitalize(predicate) + "(" + params.get(ENVELOPE, Envelope.class) + ")";
        return new LocalParams("field", body).addLocalsOf(params);
    }

    @Override
    String name() {
        return "bbox_field";
    }

    @Override
    BBoxQueryParser copy(Params changed) {
        return new BBoxQueryParser(changed);
    }
}
