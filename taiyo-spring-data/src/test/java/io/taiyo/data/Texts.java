package io.taiyo.data;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Arguments for the property tests. */
final class Texts {

    private Texts() {}

    /** Returns stored names, pieces of them, and runs of Solr's special characters. */
    static Arbitrary<String> hostile() {
        Arbitrary<String> names = Arbitraries.of(Item.NAMES);
        Arbitrary<String> bmp = names.filter(name -> name.codePointCount(0, name.length()) == name.length());
        return Arbitraries.oneOf(
                names,
                bmp.flatMap(
                        name -> Arbitraries.integers().between(0, name.length()).map(name::substring)),
                bmp.flatMap(
                        name -> Arbitraries.integers().between(0, name.length()).map(end -> name.substring(0, end))),
                Arbitraries.strings().withChars("au \\\"'*?/{}![]():^~$-").ofMaxLength(5));
    }
}
