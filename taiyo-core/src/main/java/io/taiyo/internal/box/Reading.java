package io.taiyo.internal.box;

import java.util.List;
import java.util.Map;

/**
 * What a search has found out about the text of a search box.
 *
 * @param meant the words that each mistyped one may stand for, the best first; none if no document shows one
 * @param loosened whether a hit needs only some of the words
 */
public record Reading(Map<Term, List<String>> meant, boolean loosened) {

    public static final Reading AS_TYPED = new Reading(Map.of(), false);

    public Reading loosen() {
        return new Reading(meant, true);
    }
}
