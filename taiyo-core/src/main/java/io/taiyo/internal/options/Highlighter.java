package io.taiyo.internal.options;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Solr's highlighters and the options that each reads, because each silently ignores those of the others. */
public enum Highlighter {
    UNIFIED,
    ORIGINAL,
    FAST_VECTOR;

    private static final Map<String, Set<Highlighter>> READERS = new LinkedHashMap<>();

    static {
        readBy(
                EnumSet.of(UNIFIED),
                "queryFieldPattern offsetSource fragAlignRatio fragsizeIsMinimum tag.ellipsis defaultSummary "
                        + "score.k1 score.b score.pivot bs.variant bs.separator weightMatches");
        readBy(
                EnumSet.of(ORIGINAL, FAST_VECTOR),
                "mergeContiguous maxMultiValuedToExamine maxMultiValuedToMatch alternateField maxAlternateFieldLength "
                        + "highlightAlternate formatter fragmenter regex.slop regex.pattern regex.maxAnalyzedChars "
                        + "preserveMulti payloads");
        readBy(
                EnumSet.of(FAST_VECTOR),
                "fragListBuilder fragmentsBuilder boundaryScanner phraseLimit multiValuedSeparatorChar");
    }

    private static void readBy(Set<Highlighter> methods, String names) {
        for (String name : names.split(" ", -1)) {
            READERS.put("hl." + name, methods);
        }
    }

    /** Returns the highlighter that reads every option set, or refuses if the chosen one does not. */
    public static Highlighter choose(Params options) {
        Highlighter chosen = options.find("hl.method", Highlighter.class);
        Set<Highlighter> able = chosen == null ? EnumSet.allOf(Highlighter.class) : EnumSet.of(chosen);
        READERS.forEach((name, readers) -> {
            if (options.has(name)) {
                if (Collections.disjoint(able, readers)) {
                    throw new IllegalArgumentException("The highlight option " + name + " is read only by the method "
                            + readers + ", but the other options need " + able);
                }
                able.retainAll(readers);
            }
        });
        return able.iterator().next();
    }
}
